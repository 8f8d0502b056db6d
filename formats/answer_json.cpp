#include <stdexcept>

#include "polarlift/formats/answer_writers.hpp"
#include "polarlift/formats/certificate_writers.hpp"
#include "polarlift/formats/curve_writers.hpp"
#include "polarlift/formats/enclosure_writers.hpp"
#include "polarlift/formats/json_writer.hpp"
#include "polarlift/formats/sos_writers.hpp"

namespace polarlift {
namespace {

void write(JsonWriter& json, const PointSet& set) {
  json.begin_object();
  if (set.rank) json.key("rank").number(*set.rank);
  if (set.multiplicity) json.key("multiplicity").number(*set.multiplicity);
  json.key("degree").number(set.parametrization.degree());
  json.key("q").value(set.parametrization.q);
  json.key("denominator").value(set.parametrization.denominator);
  json.key("numerators").value(set.parametrization.numerators);
  json.end_object();
}

void write(JsonWriter& json, const Point& point, const PointSet& set) {
  json.begin_object();
  json.key("parametrization").number(point.set);
  json.key("root").value(point.root);
  if (set.rank) json.key("rank").number(*set.rank);
  json.key("x").value(point.x);
  json.end_object();
}

void write(JsonWriter& json, const Value& value) {
  json.begin_object();
  json.key("decimal").value(value.decimal);
  json.key("polynomial").value(value.polynomial);
  json.key("interval").value(value.interval);
  json.end_object();
}

void write(JsonWriter& json, const Statistics& statistics) {
  json.begin_object();
  json.key("seconds").begin_object();
  for (const auto& [phase, seconds] : statistics.seconds) json.key(phase).real(seconds);
  json.end_object();
  json.key("figures").begin_object();
  for (const auto& [figure, amount] : statistics.figures) json.key(figure).number(amount);
  json.end_object();
  json.end_object();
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
    case Status::undecided:
      return "undecided";
  }
  throw std::logic_error("a status with no name");
}

std::string_view to_string(Guarantee guarantee) { return guarantee == Guarantee::proved ? "proved" : "probabilistic"; }

void write_json(std::ostream& out, const Answer& answer, std::string_view command, int threads) {
  JsonWriter json(out, threads);
  json.begin_object();
  json.key("format").number(kAnswerFormat);
  json.key("command").value(command);
  json.key("status").value(to_string(answer.status));
  json.key("guarantee").value(to_string(answer.guarantee));
  json.key("seed").number(answer.seed);
  if (answer.status == Status::undecided) {
    json.key("reason").value(answer.reason);
    json.key("known").value(answer.known);
  }
  if (answer.rank_bound) json.key("rank_bound").number(*answer.rank_bound);
  if (answer.complete) json.key("complete").boolean(*answer.complete);
  if (!answer.notes.empty()) json.key("notes").value(answer.notes);
  json.key("variables").value(answer.variables);
  if (answer.fibre) {
    json.key("fibre").begin_object();
    json.key("prime").value(std::to_string(answer.fibre->prime));
    json.key("degree").number(answer.fibre->degree);
    json.end_object();
  }
  if (answer.curve) write_curve(json.key("curve"), *answer.curve);
  if (answer.sos) write_sos(json, *answer.sos);
  if (answer.enclosure) {
    write_enclosure(json.key("enclosure"), *answer.enclosure);
  } else {
    json.key("parametrizations").begin_array();
    for (const PointSet& set : answer.sets) write(json, set);
    json.end_array();
    json.key("points").begin_array();
    for (const Point& point : answer.points) write(json, point, answer.sets.at(point.set));
    json.end_array();
  }
  if (answer.value) write(json.key("value"), *answer.value);
  if (answer.certificate) write_certificate(json.key("certificate"), *answer.certificate);
  write(json.key("statistics"), answer.statistics);
  json.end_object();
}

}  // namespace polarlift
