// polarlift._core: text and options in, answers out. python/polarlift/_core.pyi lists what it defines.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <exception>
#include <map>
#include <memory>
#include <optional>
#include <polarlift/polarlift.hpp>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "watch.hpp"

namespace polarlift::python {
namespace {

namespace py = pybind11;

using Notes = std::vector<std::string>;
using OptionalSize = std::optional<std::size_t>;
/// The members of a `MatrixVariable`, with its kind by name.
using MatrixRow = std::tuple<std::string, std::string, std::size_t, std::size_t, std::size_t>;

/// The options of one call, and its `Watch`.
struct Run {
  Options options;
  ReadOptions reading;
  py::object report;

  template <class Work>
  auto operator()(const Work& work) const {
    return Watch(report).run(options, work);
  }

  /// The answer of `solver(options, notes)`, with the reader's notes first.
  template <class Solver>
  SavedAnswer answer(const char* command, const Solver& solver) const {
    return (*this)([&](const Options& watched) {
      Notes notes;
      Answer found = solver(watched, notes);
      if (reading.relax) notes.emplace_back("any integer and rank-one conditions of the file are left out");
      found.notes.insert(found.notes.begin(), notes.begin(), notes.end());
      return SavedAnswer{command, std::move(found)};
    });
  }

  /// What `checker(options, notes)` finds, with what only the saved file shows.
  template <class Checker>
  Verification check(const SavedAnswer& saved, const Checker& checker) const {
    if (saved.contradiction) return {.refuted = saved.contradiction};
    Notes notes;
    Verification found = (*this)([&](const Options& watched) { return checker(watched, notes); });
    found.unchecked.insert(found.unchecked.end(), saved.unread.begin(), saved.unread.end());
    return found;
  }
};

/// A fraction in lowest terms, as `_options.fraction` writes it, or None.
std::optional<Rational> fraction_in(const py::object& given) {
  return given.is_none() ? std::nullopt : std::optional(Rational(given.cast<std::string>()));
}

Run make_run(const py::object& settings, py::object report) {
  const auto flag = [&](const char* name) { return settings.attr(name).cast<bool>(); };
  const std::map<std::string, Engine> engines{{"auto", Engine::automatic},
                                              {"ladder", Engine::ladder},
                                              {"multilinear", Engine::multilinear},
                                              {"polyhedral", Engine::polyhedral}};
  Run run{.reading = {.relax = flag("relax"), .parameter = fraction_in(settings.attr("parameter"))},
          .report = std::move(report)};
  Options& options = run.options;
  options.seed = settings.attr("seed").cast<decltype(options.seed)>();
  options.threads = settings.attr("threads").cast<int>();
  options.digits = settings.attr("digits").cast<int>();
  options.time_limit = settings.attr("time_limit").cast<std::optional<double>>().value_or(0);
  options.memory_limit = settings.attr("memory_limit").cast<OptionalSize>().value_or(0) << 20;
  options.engine = engines.at(settings.attr("engine").cast<std::string>());
  options.guided = flag("guide");
  options.checkpoint = settings.attr("checkpoint").cast<std::optional<std::string>>().value_or("");
  return run;
}

Model model_in(const Source& source, const ReadOptions& reading, OptionalSize rank, Notes& notes) {
  const Model model = read_model(source, reading, notes);
  return rank ? model.with_rank_bound(*rank) : model;
}

void define_solvers(py::module_& module) {
  module.def("solve", [](const Run& run, const Source& source, OptionalSize rank, bool any_rank, bool all) {
    return run.answer("solve", [&](Options options, Notes& notes) {
      options.any_rank = any_rank;
      options.all = all;
      return solve_model(model_in(source, run.reading, rank, notes), options);
    });
  });
  module.def("certify", [](const Run& run, const Source& source) {
    return run.answer("certify", [&](const Options& options, Notes& notes) {
      return certify_model(read_model(source, run.reading, notes), options);
    });
  });
  module.def("parametric", [](const Run& run, const Source& source, const py::object& from, const py::object& to) {
    const ParameterRange range{fraction_in(from), fraction_in(to)};
    return run.answer("parametric", [&](const Options& options, Notes& notes) {
      return parametric(read_model(source, run.reading, notes), range, options);
    });
  });
  for (const auto& [command, solver] : {std::pair("critical", &critical), std::pair("lowrank", &low_rank)}) {
    module.def(command, [command = command, solver = solver](const Run& run, const Source& source, std::size_t rank,
                                                             bool general) {
      return run.answer(command, [&](Options options, Notes& notes) {
        options.general = general;
        return solver(read_problem_with_notes(source, run.reading, notes), rank, options);
      });
    });
  }
  module.def("system", [](const Run& run, const Source& source) {
    return run.answer("system", [&](const Options& options, Notes& notes) {
      const NamedSystem named = read_msolve_with_notes(source, notes);
      return solve(named.system, named.variables, {}, options);
    });
  });
  module.def("sos", [](const Run& run, const Source& source, const std::vector<Source>& where, OptionalSize squares,
                       bool any_rank, bool lower_bound, OptionalSize order) {
    return run.answer("sos", [&](const Options& options, Notes& notes) {
      return sum_of_squares_on(read_sos_problem(source, where, notes), {squares, any_rank, lower_bound, order},
                               options);
    });
  });
  module.def("degree", [](std::size_t m, std::size_t n, std::size_t r, bool general) {
    const py::gil_scoped_release unlocked;
    return critical_degree({m, n, r, general}).get_str();
  });
}

void define_verification(py::module_& module) {
  py::class_<Verification>(module, "Verification")
      .def_readonly("proved", &Verification::proved)
      .def_readonly("unproved", &Verification::unproved)
      .def_readonly("refuted", &Verification::refuted)
      .def_readonly("status_proved", &Verification::status_proved)
      .def_readonly("unchecked", &Verification::unchecked);
  module.def("verify", [](const Run& run, const Source& source, const std::vector<Source>& where, OptionalSize rank,
                          const SavedAnswer& saved) {
    return run.check(saved, [&](const Options& options, Notes& notes) {
      const Answer& answer = saved.answer;
      if (saved.command == "system") {
        const NamedSystem named = read_msolve(source);
        return verify_system(named.system, named.variables, answer, options);
      }
      if (saved.command == "sos") return verify_squares_on(read_sos_problem(source, where, notes), answer, options);
      if (saved.command != "solve" && saved.command != "certify" && saved.command != "parametric") {
        return verify(read_problem(source, run.reading), answer, options);
      }
      return verify_model(model_in(source, run.reading, rank, notes), answer, options);
    });
  });
}

/// The same answer with other names for the user's unknowns and parameter, and with these matrix variables.
SavedAnswer renamed(SavedAnswer saved, const std::map<std::string, std::string>& names,
                    const std::vector<MatrixRow>& matrices) {
  using Kind = MatrixVariable::Kind;
  const std::map<std::string, Kind> kinds{
      {"general", Kind::general}, {"symmetric", Kind::symmetric}, {"hermitian", Kind::hermitian}};
  Answer& answer = saved.answer;
  const auto rename = [&](std::string& name) {
    if (const auto found = names.find(name); found != names.end()) name = found->second;
  };
  for (std::string& name : answer.sos ? answer.sos->polynomial.variables : answer.variables) rename(name);
  if (answer.value_function) {
    ValueFunction function = *answer.value_function;
    rename(function.parameter);
    for (Piece& piece : function.pieces) {
      if (!piece.proof) continue;
      piece.proof = std::make_shared<const Answer>(renamed({"solve", *piece.proof}, names, matrices).answer);
    }
    answer.value_function = std::make_shared<const ValueFunction>(std::move(function));
  }
  answer.matrices.clear();
  for (const auto& [name, kind, rows, columns, first] : matrices) {
    answer.matrices.push_back({name, kinds.at(kind), rows, columns, first});
  }
  return saved;
}

void define_answers(py::module_& module) {
  const auto writer = [](AnswerFormat format) {
    return [format](const SavedAnswer& saved) {
      const py::gil_scoped_release unlocked;
      std::ostringstream out;
      write_answer(out, saved.answer, format, saved.command);
      return std::move(out).str();
    };
  };
  py::class_<SavedAnswer>(module, "Answer")
      .def_readonly("command", &SavedAnswer::command)
      .def_property_readonly("status", [](const SavedAnswer& saved) { return to_string(saved.answer.status); })
      .def_property(
          "notes", [](const SavedAnswer& saved) { return saved.answer.notes; },
          [](SavedAnswer& saved, Notes notes) { saved.answer.notes = std::move(notes); })
      .def("json", writer(AnswerFormat::json))
      .def("text", writer(AnswerFormat::text))
      .def("renamed", &renamed);
  module.def("read_answer", &read_answer, py::call_guard<py::gil_scoped_release>());
}

void define_inputs(py::module_& module) {
  const auto limit = [](bool is_answer) { return is_answer ? Source::kAnswerBytes : Source::kProblemBytes; };
  py::class_<Source>(module, "Source")
      .def(py::init([limit](std::string name, const std::string& bytes, bool is_answer) {
        return Source(std::move(name), bytes, limit(is_answer));
      }))
      .def_static("from_file", [limit](const std::string& path, bool is_answer) {
        return Source::from_file(path, limit(is_answer));
      });
  py::class_<Run>(module, "Run").def(py::init(&make_run));
}

/// Raises the class of that name in polarlift._errors.
template <class... Arguments>
void raise_as(const char* name, const Arguments&... arguments) {
  const py::object type = py::module_::import("polarlift._errors").attr(name);
  PyErr_SetObject(type.ptr(), type(arguments...).ptr());
}

/// A message may quote a file's name, which need not be UTF-8.
py::object decoded(const std::string& text) { return py::bytes(text).attr("decode")("utf-8", "replace"); }

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature.
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const ParseError& error) {
    raise_as("ParseError", decoded(error.file()), error.line(), error.column(), decoded(error.cause()));
  } catch (const InvalidInput& error) {
    raise_as("InvalidInput", decoded(error.what()));
  } catch (const Undecided& error) {
    raise_as("Undecided", decoded(error.what()));
  }
}

}  // namespace
}  // namespace polarlift::python

PYBIND11_MODULE(_core, module) {
  using namespace polarlift::python;
  module.attr("version") = POLARLIFT_VERSION;
  pybind11::register_local_exception_translator(&translate);
  define_inputs(module);
  define_answers(module);
  define_solvers(module);
  define_verification(module);
}
