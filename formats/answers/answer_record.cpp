#include <algorithm>
#include <array>
#include <stdexcept>

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/answers/answer_text.hpp"
#include "polarlift/formats/answers/curve_writers.hpp"
#include "polarlift/formats/answers/enclosure_writers.hpp"
#include "polarlift/formats/answers/matrix_variables.hpp"
#include "polarlift/formats/answers/piece_records.hpp"
#include "polarlift/formats/answers/piecewise.hpp"
#include "polarlift/formats/answers/proof_records.hpp"
#include "polarlift/formats/answers/sos_writers.hpp"
#include "polarlift/formats/records/record_writer.hpp"

namespace polarlift {
namespace {

void write(RecordWriter& record, const PointSet& set) {
  record.begin_object();
  if (set.rank) record.key("rank").number(*set.rank);
  if (set.multiplicity) record.key("multiplicity").number(*set.multiplicity);
  record.key("degree").number(set.parametrization.degree());
  record.key("q").value(set.parametrization.q);
  record.key("denominator").value(set.parametrization.denominator);
  record.key("numerators").value(set.parametrization.numerators);
  record.end_object();
}

void write(RecordWriter& record, const Point& point, const PointSet& set, const std::vector<MatrixVariable>& matrices) {
  record.begin_object();
  record.key("parametrization").index(point.set);
  record.key("root").value(point.root);
  if (set.rank) record.key("rank").number(*set.rank);
  record.key("x").decimals(point.x);
  if (!matrices.empty()) write_matrices_at(record.key("matrices"), matrices, point.x);
  record.end_object();
}

void write_points(RecordWriter& record, const std::vector<PointSet>& sets, const std::vector<Point>& points,
                  const std::vector<MatrixVariable>& matrices) {
  record.key("parametrizations").begin_array();
  for (const PointSet& set : sets) write(record, set);
  record.end_array();
  record.key("points").begin_array();
  for (const Point& point : points) write(record, point, sets.at(point.set), matrices);
  record.end_array();
}

void write(RecordWriter& record, const StandardPoints& standard) {
  record.begin_object();
  write_points(record, standard.sets, standard.points, {});
  if (standard.is_closure) record.key("closure").boolean(true);
  if (standard.generator) record.key("generator").value(*standard.generator);
  record.end_object();
}

void write(RecordWriter& record, const Statistics& statistics) {
  record.begin_object();
  record.key("seconds").begin_object();
  for (const auto& [phase, seconds] : statistics.seconds) record.key(phase).real(seconds);
  record.end_object();
  record.key("figures").begin_object();
  for (const auto& [figure, amount] : statistics.figures) record.key(figure).number(amount);
  record.end_object();
  record.end_object();
}

void write_record(RecordWriter& record, const Answer& answer, std::string_view command, bool is_nested = false) {
  record.begin_object();
  record.key("format").number(kAnswerFormat);
  record.key("command").value(command);
  record.key("status").value(to_string(answer.status));
  record.key("guarantee").value(to_string(answer.guarantee));
  record.key("seed").number(answer.seed);
  if (answer.status == Status::undecided) {
    record.key("reason").value(answer.reason);
    record.key("known").value(answer.known);
  }
  if (answer.rank_bound) record.key("rank_bound").number(*answer.rank_bound);
  if (answer.complete) record.key("complete").boolean(*answer.complete);
  if (answer.dimension) record.key("dimension").signed_number(*answer.dimension);
  if (!answer.notes.empty()) record.key("notes").value(answer.notes);
  record.key("variables").value(answer.variables);
  if (!answer.matrices.empty()) write_matrix_variables(record.key("matrices"), answer.matrices);
  if (answer.bounds) write_bounds(record.key("bounds"), *answer.bounds);
  if (answer.fibre) {
    record.key("fibre").begin_object();
    record.key("prime").value(Integer(static_cast<unsigned long>(answer.fibre->prime)));
    record.key("degree").number(answer.fibre->degree);
    record.end_object();
  }
  if (answer.curve) write_curve(record.key("curve"), *answer.curve);
  if (answer.sos) write_sos(record, *answer.sos);
  if (answer.enclosure) {
    write_enclosure(record.key("enclosure"), *answer.enclosure);
  } else if (answer.value_function && !is_nested) {
    write_value_function(record, *answer.value_function,
                         [&](const Answer& proof) { write_record(record, proof, "solve", true); });
  } else {
    write_points(record, answer.sets, answer.points, answer.matrices);
  }
  if (answer.value) write_number(record.key("value"), *answer.value);
  if (answer.certificate) write_certificate(record.key("certificate"), *answer.certificate);
  if (answer.standard_form && record.is_json()) write(record.key("standard_form"), *answer.standard_form);
  if (answer.witness && record.is_json()) write_witness(record.key("witness"), *answer.witness);
  if (record.is_json() && !is_nested) write(record.key("statistics"), answer.statistics);
  record.end_object();
}

}  // namespace

std::string_view to_string(Status status) {
  switch (status) {
    case Status::feasible:
      return "feasible";
    case Status::infeasible:
      return "infeasible";
    case Status::optimal:
      return "optimal";
    case Status::unattained:
      return "unattained";
    case Status::unbounded:
      return "unbounded";
    case Status::solved:
      return "solved";
    case Status::positive_dimensional:
      return "positive-dimensional";
    case Status::bounded:
      return "bounded";
    case Status::undecided:
      return "undecided";
  }
  throw std::logic_error("a status with no name");
}

std::string_view to_string(Guarantee guarantee) { return guarantee == Guarantee::proved ? "proved" : "probabilistic"; }

void write_json(std::ostream& out, const Answer& answer, std::string_view command, int threads) {
  write_answer(out, answer, AnswerFormat::json, command, threads);
}

void write_answer(std::ostream& out, const Answer& answer, AnswerFormat format, std::string_view command, int threads) {
  constexpr std::array<std::string_view, 8> kCommands{"solve", "certify", "critical", "lowrank",
                                                      "curve", "system",  "sos",      "parametric"};
  if (std::ranges::count(kCommands, command) == 0) throw InvalidInput("no command is named " + std::string(command));
  const auto in = [&](const RecordSyntax& syntax) {
    RecordWriter record(out, syntax, threads);
    write_record(record, answer, command);
    if (answer.value_function && !record.is_json()) write_piecewise(out, *answer.value_function, format);
  };
  switch (format) {
    case AnswerFormat::text:
      return write_text(out, answer);
    case AnswerFormat::latex:
      return write_latex(out, answer);
    case AnswerFormat::json:
      return in(json_syntax());
    case AnswerFormat::maple:
      return in(maple_syntax());
    case AnswerFormat::mathematica:
      return in(mathematica_syntax());
    case AnswerFormat::sage:
      return in(sage_syntax());
    case AnswerFormat::gp:
      return in(gp_syntax());
  }
}

}  // namespace polarlift
