#pragma once

// The members of an answer of `parametric`, written and read.

#include <functional>
#include <string>
#include <vector>

#include "polarlift/formats/records/json_reader.hpp"
#include "polarlift/formats/records/record_writer.hpp"
#include "polarlift/sdp/value_function.hpp"

namespace polarlift {

void write_number(RecordWriter& record, const Value& number);
Value read_number(const JsonValue& json);

/// Adds members to the answer's object. Only JSON gets the proofs, from `write_proof`.
void write_value_function(RecordWriter& record, const ValueFunction& function,
                          const std::function<void(const Answer&)>& write_proof);

/// From the answer's object. Each piece has the members that its status asks for, and each polynomial a leading term.
/// A formula that is not the one that would be written has its path added to `unread`.
ValueFunction read_value_function(const JsonValue& json, const std::function<Answer(const JsonValue&)>& read_proof,
                                  std::vector<std::string>& unread);

}  // namespace polarlift
