#include "polarlift/cli/sweep/dispatch.hpp"

#include <chrono>
#include <thread>

#include "polarlift/formats/experiments/cell_record.hpp"

namespace polarlift::cli {
namespace {

constexpr int kMailMilliseconds = 2;

}  // namespace

void dispatch_cells(const std::vector<GridCell>& cells, Cluster& cluster, CellRunner& runner,
                    const std::function<void(const std::string& line, int rank)>& finished) {
  std::size_t started = 0;
  std::size_t ended = 0;
  const auto employ = [&](int rank) {
    if (started == cells.size()) return;
    const std::string task = cell_line({.cell = cells[started++]});
    rank == 0 ? runner.start(task) : cluster.send(rank, task);
  };
  const auto collect = [&](const std::string& line, int rank) {
    finished(line, rank);
    ++ended;
    employ(rank);
  };
  for (int rank = 0; rank < cluster.size(); ++rank) employ(rank);
  while (ended < cells.size()) {
    if (const auto line = runner.result(cluster.size() > 1 ? kMailMilliseconds : -1)) collect(*line, 0);
    while (const auto message = cluster.receive()) collect(message->text, message->sender);
  }
  for (int rank = 1; rank < cluster.size(); ++rank) cluster.send(rank, "");
}

void work_for_dispatcher(Cluster& cluster, CellRunner& runner) {
  while (true) {
    const std::optional<Cluster::Message> task = cluster.receive();
    if (!task) {
      std::this_thread::sleep_for(std::chrono::milliseconds(kMailMilliseconds));
      continue;
    }
    if (task->text.empty()) return;
    runner.start(task->text);
    std::optional<std::string> line;
    while (!line) line = runner.result(-1);
    cluster.send(0, *line);
  }
}

}  // namespace polarlift::cli
