#pragma once

/// @file
/// Includes every installed header.

/// @mainpage
/// polarlift solves semidefinite programs, linear matrix inequalities and polynomial systems exactly. Include
/// `<polarlift/polarlift.hpp>`, and link the CMake target `polarlift::polarlift`.
///
/// Build a polarlift::Problem, or read one with polarlift::read_problem. Pass it to polarlift::solve, with
/// polarlift::Options if you wish, and read the polarlift::Answer. The other solvers are in sdp/solve.hpp.
///
/// In the manual, docs/library.md has examples, and docs/glossary.md defines the terms.

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/homotopy/engine.hpp"
#include "polarlift/homotopy/mixed_volume.hpp"
#include "polarlift/homotopy/polynomial_system.hpp"
#include "polarlift/sdp/bounds.hpp"
#include "polarlift/sdp/conversions.hpp"
#include "polarlift/sdp/degree.hpp"
#include "polarlift/sdp/instances.hpp"
#include "polarlift/sdp/model.hpp"
#include "polarlift/sdp/solve.hpp"
#include "polarlift/sdp/verify.hpp"
