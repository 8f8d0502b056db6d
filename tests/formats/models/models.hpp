#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

inline StandardForm form_of(std::string_view text) {
  std::vector<std::string> notes;
  return read_model(Source("in", text), {}, notes).standard_form();
}

/// Expects the standard form of a model to be a plain problem that is written out.
inline void expect_form(std::string_view model, std::string_view expanded) {
  EXPECT_TRUE(form_of(model).problem == to_sparse(read_lmi(Source("expanded", expanded)))) << model;
}

/// Expects a message that starts with the place and holds the cause.
inline void expect_no_model(std::string_view text, const std::string& place, std::string_view cause) {
  SCOPED_TRACE(text.substr(0, 120));
  try {
    form_of(text);
    ADD_FAILURE() << "accepted";
  } catch (const ParseError& error) {
    EXPECT_TRUE(std::string_view(error.what()).starts_with("in:" + place)) << error.what();
    EXPECT_NE(error.cause().find(cause), std::string::npos) << error.what();
  }
}

}  // namespace polarlift
