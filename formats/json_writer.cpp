#include "polarlift/formats/json_writer.hpp"

#include <nlohmann/json.hpp>
#include <ostream>
#include <utility>

#include "polarlift/algebra/parallel.hpp"

namespace polarlift {

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  out_ << ": ";
  after_value_ = false;
  return *this;
}

void JsonWriter::number(std::uint64_t number) {
  separate();
  out_ << std::to_string(number);
}

void JsonWriter::boolean(bool truth) {
  separate();
  out_ << (truth ? "true" : "false");
}

void JsonWriter::real(double number) {
  separate();
  out_ << nlohmann::json(number).dump();
}

void JsonWriter::value(const Integer& number) {
  separate();
  out_ << '"';
  write_digits(number);
  out_ << '"';
}

void JsonWriter::value(const Polynomial& coefficients) {
  std::vector<std::string> texts(coefficients.size());
  parallel_for(texts.size(), threads_, [&](std::size_t i) { texts[i] = coefficients[i].get_str(); });
  begin_array();
  // A file stream would make a system call for each long number.
  digits_.clear();
  for (const std::string& text : texts) digits_.append(digits_.empty() ? "\"" : ", \"").append(text).push_back('"');
  out_ << digits_;
  end_array();
}

void JsonWriter::value(const Rational& number) {
  separate();
  out_ << '"';
  write_digits(number.get_num());
  if (number.get_den() != 1) {
    out_ << '/';
    write_digits(number.get_den());
  }
  out_ << '"';
}

void JsonWriter::value(const Interval& interval) {
  begin_array();
  value(interval.low);
  value(interval.high);
  end_array();
}

void JsonWriter::value(std::string_view text) {
  separate();
  out_ << nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void JsonWriter::separate() {
  if (std::exchange(after_value_, true)) out_ << (depth_ == 1 ? ",\n " : ", ");
}

void JsonWriter::open(char bracket) {
  separate();
  out_ << bracket;
  after_value_ = false;
  ++depth_;
}

void JsonWriter::close(char bracket) {
  out_ << bracket;
  after_value_ = true;
  if (--depth_ == 0) out_ << '\n';
}

void JsonWriter::write_digits(const Integer& number) {
  const std::size_t room = mpz_sizeinbase(number.get_mpz_t(), 10) + 2;  // With a sign and the terminator.
  if (digits_.size() < room) digits_.resize(room);
  out_ << mpz_get_str(digits_.data(), 10, number.get_mpz_t());
}

}  // namespace polarlift
