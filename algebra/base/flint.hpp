#pragma once

// The one place that includes FLINT and Arb, whose layout differs between FLINT 2 and 3. For algebra/'s sources only.

// clang-format off
#include <cstdio>
#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/ulong_extras.h>
#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/nmod_vec.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#if __FLINT_VERSION >= 3
#include <flint/nmod.h>
#include <flint/arb.h>
#include <flint/arb_mat.h>
#include <flint/arb_poly.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <arb.h>
#include <arb_mat.h>
#include <arb_poly.h>
#include <arb_fmpz_poly.h>
#endif
// clang-format on
