#include <map>
#include <ostream>
#include <string>

#include "polarlift/cli/command.hpp"
#include "polarlift/cli/output.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/instances.hpp"

namespace polarlift::cli {
namespace {

class RandomCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    std::map<std::string, InstanceFamily> families;
    std::string names;
    for (const InstanceFamily family : instance_families()) {
      families.emplace(to_string(family), family);
      names += (names.empty() ? "" : ", ") + std::string(to_string(family));
    }
    arguments.integer({"M", "", "The size of the matrix", true}, spec_.m, std::size_t{1});
    arguments.integer({"N", "", "The number of variables", true}, spec_.n, std::size_t{1});
    arguments.choice({"--family", "NAME", names + " (symmetric)"}, spec_.family, families);
    arguments.integer({"--bits", "B", "Draw integers of magnitude below 2^B (10)"}, spec_.bits, std::size_t{1});
    arguments.integer({"--seed", "S", "Seed of the draws (1)"}, spec_.seed, std::uint64_t{0});
    arguments.text({"-o,--output", "FILE", "Write to FILE, whole or not at all"}, output_);
  }

  ExitCode run() override {
    const Output output(output_);
    const Problem problem = random_instance(spec_);
    output.write([&](std::ostream& out) {
      out << "# polarlift random " << spec_.m << ' ' << spec_.n << " --family " << to_string(spec_.family) << " --bits "
          << spec_.bits << " --seed " << spec_.seed << '\n';
      write_lmi(out, problem);
    });
    return ExitCode::decided;
  }

 private:
  InstanceSpec spec_;
  std::string output_ = "-";
};

const Registration<RandomCommand> random_entry("random", "A random problem of a family, the same on every platform",
                                               "polarlift random 4 3 --family hankel --seed 7 -o hankel.lmi");

}  // namespace
}  // namespace polarlift::cli
