#include "polarlift/cli/command_line.hpp"

#include <CLI/CLI.hpp>

#include "polarlift/algebra/errors.hpp"
#include "polarlift/cli/output.hpp"

namespace polarlift::cli {
namespace {

class ParserArguments final : public Arguments {
 public:
  explicit ParserArguments(CLI::App& app) : app_(app) {}

  void flag(const std::string& names, const std::string& help, bool& target) override {
    app_.add_flag_callback(
        names, [&target] { target = true; }, help);
  }

  void value(const Option& option, const std::string& expected, Reader read) override {
    const auto store = [names = option.names, expected, read = std::move(read)](const CLI::results_t& given) {
      if (read(given.front())) return true;
      throw CLI::ValidationError(names, "expected " + expected + ", found '" + given.front() + "'");
    };
    app_.add_option(option.names, CLI::callback_t(store), option.help)
        ->type_name(option.placeholder)
        ->required(option.required);
  }

 private:
  CLI::App& app_;
};

void print(const std::string& text) {
  Output().write([&](std::ostream& out) { out << text; });
}

}  // namespace

std::unique_ptr<Command> parse_command_line(int argc, const char* const* argv) {
  CLI::App app("Solves semidefinite programs exactly.", "polarlift");
  app.set_version_flag("--version", "polarlift " POLARLIFT_VERSION);
  app.footer("Example:\n  polarlift solve examples/dense.lmi\n\nEach command has its own --help.");
  app.require_subcommand(1);

  // Only the command that is named declares its options, so start-up does not grow with the number of commands.
  const std::string word = argc > 1 ? argv[1] : "";
  std::unique_ptr<Command> command;
  for (const auto& [name, entry] : commands()) {
    CLI::App& parser = *app.add_subcommand(name, entry.summary)->footer("Example:\n  " + entry.example);
    if (name != word) continue;
    command = entry.make();
    ParserArguments arguments(parser);
    command->declare(arguments);
  }

  const std::string hint = command ? "; see 'polarlift " + word + " --help'" : "; see 'polarlift --help'";
  if (!command && word != "-h" && word != "--help" && word != "--version") {
    throw InvalidInput((word.empty() ? "expected a command" : "expected a command, found '" + word + "'") + hint);
  }
  try {
    app.parse(argc, argv);
    return command;
  } catch (const CLI::CallForHelp&) {
    print(app.help());
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + '\n');
  } catch (const CLI::ParseError& error) {
    throw InvalidInput(error.what() + hint);
  }
  return nullptr;
}

}  // namespace polarlift::cli
