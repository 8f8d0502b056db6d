#include <algorithm>
#include <charconv>
#include <iostream>
#include <map>
#include <set>
#include <tuple>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/engine_names.hpp"
#include "polarlift/cli/input.hpp"
#include "polarlift/cli/mpi/join.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/cli/progress_bar.hpp"
#include "polarlift/cli/sweep/dispatch.hpp"
#include "polarlift/cli/sweep/journal.hpp"
#include "polarlift/formats/experiments/cell_record.hpp"

namespace polarlift::cli {
namespace {

/// Declares a list with commas. `add` appends what one item stands for, or returns false.
template <class T, class Add>
void declare_axis(Arguments& arguments, const Arguments::Option& option, const std::string& expected,
                  std::vector<T>& target, Add add) {
  arguments.value(option, expected, [&target, add](std::string_view rest) {
    target.clear();
    while (true) {
      const std::size_t comma = rest.find(',');
      if (!add(rest.substr(0, comma), target)) return false;
      if (comma == std::string_view::npos) return true;
      rest.remove_prefix(comma + 1);
    }
  });
}

void declare_number_axis(Arguments& arguments, const Arguments::Option& option, std::vector<std::uint64_t>& target,
                         std::uint64_t least) {
  const auto add = [least](std::string_view item, std::vector<std::uint64_t>& values) {
    const auto read = [](std::string_view text, std::uint64_t& number) {
      const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
      return error == std::errc() && stop == text.data() + text.size();
    };
    const std::size_t dots = item.find("..");
    std::uint64_t low = 0;
    std::uint64_t high = 0;
    if (!read(item.substr(0, dots), low) ||
        !read(dots == std::string_view::npos ? item : item.substr(dots + 2), high)) {
      return false;
    }
    if (low < least || high < low || high - low >= kMostGridCells - values.size()) return false;
    for (std::uint64_t k = 0; k <= high - low; ++k) values.push_back(low + k);
    return true;
  };
  declare_axis(arguments, option, "at most a million integers from " + std::to_string(least) + ", as in 3..5,7", target,
               add);
}

template <class T>
void declare_name_axis(Arguments& arguments, const std::string& flag, const std::string& names, std::vector<T>& target,
                       std::optional<T> (*named)(std::string_view)) {
  const std::string help = "Any of " + names + " (" + names.substr(0, names.find(',')) + ")";
  declare_axis(arguments, {flag, "LIST", help}, "a list from " + names, target,
               [named](std::string_view item, std::vector<T>& values) {
                 const std::optional<T> value = named(item);
                 if (value) values.push_back(*value);
                 return value.has_value();
               });
}

std::optional<std::string> known_engine(std::string_view name) {
  return named_engines().contains(std::string(name)) ? std::optional<std::string>(name) : std::nullopt;
}

class SweepCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    constexpr std::size_t kLargestLimit = std::size_t{1} << 30;
    std::string families;
    for (const InstanceFamily family : instance_families()) {
      families += (families.empty() ? "" : ", ") + std::string(to_string(family));
    }
    declare_number_axis(arguments, {"-m", "LIST", "Sizes of the matrix, as in 3..5,7", true}, grid_.m, 1);
    declare_number_axis(arguments, {"-n", "LIST", "Numbers of variables (1 to the free entries)"}, grid_.n, 1);
    declare_number_axis(arguments, {"-r,--rank", "LIST", "Ranks (Pataki's range)"}, grid_.r, 0);
    declare_number_axis(arguments, {"--bits", "LIST", "Bit sizes of the entries (10)"}, grid_.bits, 1);
    declare_number_axis(arguments, {"--seed", "LIST", "Seeds of the instance and the solver (1)"}, grid_.seeds, 0);
    declare_name_axis(arguments, "--family", families, grid_.families, instance_family);
    declare_name_axis(arguments, "--engine", engine_names(), grid_.engines, known_engine);
    arguments.flag("--prime", "Stop at the fibre modulo a prime, which gives the degree", grid_.prime);
    arguments.positive_real({"--time-limit", "SECONDS", "For each cell"}, limits_.time_limit);
    arguments.integer({"--memory-limit", "MB", "For each cell"}, megabytes_, std::size_t{1}, kLargestLimit);
    arguments.text({"-o,--output", "FILE", "Append the records to FILE, and skip the cells that it has"}, output_);
    arguments.text({"--csv", "FILE", "At the end, write all records as CSV; - is standard output"}, csv_);
    arguments.flag("-v,--verbose", "Print a line for each cell on standard error", verbose_);
  }

  ExitCode run() override {
    limits_.memory_limit = megabytes_ << 20;
    CellRunner runner(limits_);
    const std::unique_ptr<Cluster> cluster = join_ranks();
    cluster->rank() == 0 ? lead(*cluster, runner) : work_for_dispatcher(*cluster, runner);
    cluster->finish();
    return ExitCode::decided;
  }

 private:
  void lead(Cluster& cluster, CellRunner& runner) const {
    std::vector<GridCell> cells = grid_cells(grid_);
    if (cells.empty()) throw InvalidInput("the grid is empty: no rank is in Pataki's range; give --rank and -n");
    const std::size_t total = cells.size();
    const std::optional<Output> csv = csv_output();
    std::optional<Journal> journal;
    if (output_ != "-") journal.emplace(output_);
    std::vector<CellRecord> records = journal ? journal->take_records() : std::vector<CellRecord>();
    // Only now does the file surely exist, so that links to it can be told.
    require_distinct(output_, csv_, "the CSV would replace the records");

    std::set<GridCell> done;
    for (const CellRecord& record : records) done.insert(record.cell);
    std::erase_if(cells, [&](const GridCell& cell) { return done.contains(cell); });
    std::map<CellStatus, std::size_t> outcomes;
    ProgressBar bar;
    std::size_t finished = 0;
    bar.update({"cells", finished, cells.size()});
    dispatch_cells(cells, cluster, runner, [&](const std::string& line, int rank) {
      if (verbose_ || !journal) bar.clear();
      if (journal) journal->append(line);
      if (!journal && csv_ != "-") Output().write([&](std::ostream& out) { out << line << '\n'; });
      const CellRecord& record = records.emplace_back(read_cell_line(line));
      ++outcomes[record.status];
      if (verbose_) report(record, rank);
      bar.update({"cells", ++finished, cells.size()});
    });
    bar.clear();

    if (csv) {
      std::ranges::sort(records, {}, csv_order);
      csv->write([&](std::ostream& out) { write_cell_csv(out, records); });
    }
    std::cerr << "cells: " << total << " in the grid, " << total - cells.size() << " done before";
    for (const auto& [status, count] : outcomes) std::cerr << ", " << count << ' ' << to_string(status);
    std::cerr << '\n';
  }

  std::optional<Output> csv_output() const { return csv_.empty() ? std::nullopt : std::optional(Output(csv_)); }

  /// Unlike the order of the lines, this one does not depend on the ranks.
  static std::tuple<InstanceFamily, std::size_t, std::size_t, std::size_t, GridCell> csv_order(
      const CellRecord& record) {
    const GridCell& cell = record.cell;
    return {cell.instance.family, cell.instance.m, cell.instance.n, cell.r, cell};
  }

  static void report(const CellRecord& record, int rank) {
    const InstanceSpec& spec = record.cell.instance;
    std::cerr << "process " << rank << ": " << to_string(spec.family) << " m=" << spec.m << " n=" << spec.n
              << " r=" << record.cell.r << " bits=" << spec.bits << " engine=" << record.cell.engine
              << " seed=" << spec.seed << ": " << to_string(record.status) << ", "
              << (record.degree ? "degree " + std::to_string(*record.degree) : record.reason) << ", " << record.seconds
              << " s\n";
  }

  CellGrid grid_;
  RunOptions limits_;
  std::size_t megabytes_ = 0;
  std::string output_ = "-";
  std::string csv_;
  bool verbose_ = false;
};

const Registration<SweepCommand> sweep_entry(
    "sweep", "Degrees, bounds and costs over a grid of random problems",
    "polarlift sweep -m 3..4 -n 2..5,7 --seed 1..3 -o grid.jsonl --csv grid.csv");

}  // namespace
}  // namespace polarlift::cli
