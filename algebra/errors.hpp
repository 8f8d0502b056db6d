#pragma once

#include <stdexcept>

namespace polarlift {

/// The input is not a problem that the function called accepts.
class InvalidInput : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// A limit was reached before an answer was established. The solvers turn it into the status `undecided`.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace polarlift
