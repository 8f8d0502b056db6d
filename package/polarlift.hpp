#pragma once

// All of the library that is installed. docs/library.md is its guide.

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/homotopy/polynomial_system.hpp"
#include "polarlift/sdp/bounds.hpp"
#include "polarlift/sdp/conversions.hpp"
#include "polarlift/sdp/degree.hpp"
#include "polarlift/sdp/instances.hpp"
#include "polarlift/sdp/solve.hpp"
#include "polarlift/sdp/verify.hpp"
