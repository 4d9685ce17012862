#pragma once

#include <z3.h>

namespace weft {

// Each function of Z3's C interface that weft calls.
// clang-format off
#define WEFT_Z3_FUNCTIONS(F) \
  F(mk_config) F(del_config) F(mk_context_rc) F(del_context) F(set_error_handler) \
  F(get_error_code) F(get_error_msg) F(inc_ref) F(dec_ref) F(mk_bool_sort) F(mk_int_symbol) \
  F(mk_string_symbol) F(mk_const) F(mk_not) F(mk_or) F(mk_false) F(mk_solver_for_logic) \
  F(solver_inc_ref) F(solver_dec_ref) F(solver_assert) F(solver_set_params) \
  F(solver_check_assumptions) F(solver_interrupt) F(solver_get_model) F(solver_get_unsat_core) \
  F(mk_params) F(params_inc_ref) F(params_dec_ref) F(params_set_uint) F(params_set_bool) \
  F(model_inc_ref) \
  F(model_dec_ref) F(model_get_const_interp) F(get_bool_value) F(get_app_decl) F(to_app) \
  F(ast_vector_inc_ref) F(ast_vector_dec_ref) F(ast_vector_size) F(ast_vector_get) \
  F(solver_get_statistics) F(stats_inc_ref) F(stats_dec_ref) F(stats_size) F(stats_get_key) \
  F(stats_is_uint) F(stats_get_uint_value) F(stats_get_double_value)
// clang-format on

/// Z3 is loaded when it is asked for, since linking it would slow every start of the program.
struct Z3Library {
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name that is declared.
#define WEFT_Z3_MEMBER(name) decltype(&Z3_##name) name = nullptr;
  WEFT_Z3_FUNCTIONS(WEFT_Z3_MEMBER)
#undef WEFT_Z3_MEMBER
};

/// Throws InputError if the library is not installed.
const Z3Library& z3_library();

}  // namespace weft
