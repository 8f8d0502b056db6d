#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "polarlift/algebra/numbers.hpp"

namespace polarlift {

/// Writes one JSON document to a stream as it is produced, with no tree in between: answers run to hundreds of
/// megabytes. Each member of the outermost object starts a line. The caller checks the stream.
class JsonWriter {
 public:
  explicit JsonWriter(std::ostream& out, int threads = 1) : out_(out), threads_(threads) {}

  void begin_object() { open('{'); }
  void end_object() { close('}'); }
  void begin_array() { open('['); }
  void end_array() { close(']'); }
  /// Names the next value.
  JsonWriter& key(std::string_view name);

  void number(std::uint64_t number);
  void real(double number);
  void boolean(bool truth);

  /// Big numbers are strings: "-12", "-1/2".
  void value(const Integer& number);
  void value(const Rational& number);
  void value(const Interval& interval);
  /// Bytes that are not UTF-8 become U+FFFD.
  void value(std::string_view text);
  /// Converts the coefficients on all threads.
  void value(const Polynomial& coefficients);
  template <class T>
  void value(const std::vector<T>& items) {
    begin_array();
    for (const T& item : items) value(item);
    end_array();
  }
  void value(const std::string& text) { value(std::string_view(text)); }

 private:
  void separate();
  void open(char bracket);
  void close(char bracket);
  void write_digits(const Integer& number);

  std::ostream& out_;
  int threads_;
  std::string digits_;  // One buffer for every conversion.
  int depth_ = 0;
  bool after_value_ = false;
};

}  // namespace polarlift
