#include "read/pvs/library.hpp"

#include <fmt/core.h>

#include <array>
#include <memory>
#include <utility>

#include "read/pvs/symbols.hpp"

namespace surd::pvs {
namespace {

// Proofs unfold these functions and ask for these types' predicates, so each has the structure that PVS gives
// it. What has no definition here is a primitive or an opaque function. What is in `prelude` is listed to be
// refused by name.
constexpr std::string_view kPrelude = R"(
booleans: THEORY BEGIN
  boolean: TYPE
  bool: TYPE = boolean
  TRUE, FALSE: bool
END booleans

reals: THEORY BEGIN
  real: TYPE
  ℝ: TYPE = real
  nonzero_real, nzreal: TYPE = {x: real | x /= 0}
END reals

real_types: THEORY BEGIN
  nonneg_real, nnreal: TYPE = {x: real | x >= 0}
  nonpos_real, npreal: TYPE = {x: real | x <= 0}
  posreal: TYPE = {x: nnreal | x > 0}
  negreal: TYPE = {x: npreal | x < 0}
END real_types

integers: THEORY BEGIN
  integer_pred, integer?(x: real): bool
  integer, int, ℤ: TYPE = {x: real | integer_pred(x)}
  nonzero_integer, nzint: TYPE = {x: int | x /= 0}
  nonneg_int: TYPE = {x: int | x >= 0}
  nonpos_int: TYPE = {x: int | x <= 0}
  posint, posnat: TYPE = {x: nonneg_int | x > 0}
  negint: TYPE = {x: nonpos_int | x < 0}
  upfrom(n: int): TYPE = {x: int | x >= n}
  above(n: int): TYPE = {x: int | x > n}
  subrange(m, n: int): TYPE = {x: int | m <= x AND x <= n}
END integers

naturalnumbers: THEORY BEGIN
  naturalnumber, nat, ℕ: TYPE = nonneg_int
  upto(n: nat): TYPE = {x: nat | x <= n}
  below(n: nat): TYPE = {x: nat | x < n}
END naturalnumbers

real_defs: THEORY BEGIN
  m, n: VAR real
  abs(m): real = IF m < 0 THEN -m ELSE m ENDIF
  max(m, n): real = IF m < n THEN n ELSE m ENDIF
  min(m, n): real = IF m > n THEN n ELSE m ENDIF
  sgn(m): real
END real_defs

floor_ceil: THEORY BEGIN
  floor, ceiling, fractional(x: real): real
END floor_ceil

exponentiation: THEORY BEGIN
  expt(r: real, n: nat): real
END exponentiation

mod: THEORY BEGIN
  mod(i: int, j: nzint): real
END mod

prelude: THEORY BEGIN
  number, number_field, numfield, nznum, rational, rat, ℚ, nonzero_rational, nzrat, nonneg_rat, nnrat,
    nonpos_rat, nprat, posrat, negrat, even_int, odd_int, even_nat, even_posnat, odd_posnat: TYPE FROM real
  pred, PRED, predicate, set, setof, finite_set, sequence, finseq, finite_sequence, list, lift, char,
    string, void: TYPE
  exp2, rem(x: real): real
  ndiv(x, y: real): real
  even?, odd?, rational?(x: real): bool
END prelude
)";

constexpr std::string_view kLibraries = R"(
sq: THEORY BEGIN
  sq(a: real): real = a * a
END sq

sign: THEORY BEGIN
  IMPORTING sq
  Sign: TYPE = {x: nzreal | x = 1 OR x = -1}
  sign(x: real): real = IF x >= 0 THEN 1 ELSE -1 ENDIF
END sign

sqrt: THEORY BEGIN
  IMPORTING sign
  sqrt(x: real): real
END sqrt

surd_rules: THEORY BEGIN
  IMPORTING sqrt
  surd_sign, surd_root(x: real): real
  surd_quot(x, y: real): real
  surd_pick(p, r, d: real): real
  surd_integer(x: real): bool
END surd_rules

surd_stack: THEORY BEGIN
  IMPORTING surd_rules
  surd_stack_sign(radicands: list[real], x: real): real
  surd_num(r: real): list[real]
  surd_ext(a, b: list[real]): list[real]
END surd_stack
)";

constexpr std::array<std::pair<std::string_view, Op>, 11> kPrimitives{{
    {"TRUE", Op::True},
    {"FALSE", Op::False},
    {"integer_pred", Op::IsInteger},
    {"integer?", Op::IsInteger},
    {"sqrt", Op::Sqrt},
    {"surd_sign", Op::Sign},
    {"surd_root", Op::Sqrt},
    {"surd_quot", Op::Div},
    {"surd_pick", Op::Pick},
    {"surd_integer", Op::IsInteger},
    {"surd_stack_sign", Op::Stack},
}};

constexpr std::string_view kPreludeTheories =
    "EquivalenceClosure Fairctlops K_conversion K_props KernelDefinition PartialFunctionComposition "
    "PartialFunctionDefinitions QuotientDefinition QuotientDistributive QuotientExtensionProperties "
    "QuotientIteration QuotientKernelProperties QuotientSubDefinition array_sequences bit boolean_props "
    "booleans bounded_int_inductions bounded_nat_inductions bounded_real_defs bounded_real_defs_alt bv "
    "bv_arith_nat_defs bv_arithmetic_defs bv_bitwise bv_caret bv_concat_def bv_extend_defs bv_int_defs "
    "bv_nat bytestrings character charstrings ctlops decl_params defined_types disjointness divides "
    "empty_bv epsilons equalities equality_props euclidean_division everybelow exists1 exp2 exponentiation "
    "extend extend_bool extend_func_props extend_order_props extend_props extend_set_props extra_real_props "
    "extra_tegies fairctlops file filters finite_sequences finite_sets finite_sets_of_sets floor_ceil "
    "function_image function_image_aux function_inverse function_inverse_alt function_inverse_def "
    "function_iterate function_props function_props2 function_props_alt functions functions_alt gen_strings "
    "identity identity_props if_def if_props indexed_sets infinite_sets_def int_types integer_bv_ops "
    "integer_props integers integertypes lex2 lex3 lex4 lift list list2finseq list2set list_props map_props "
    "measure_induction min_nat mod modulo_arithmetic more_finseq more_map_props mucalculus nat_fun_props "
    "nat_types naturalnumbers notequal number_fields numbers operator_defs orders orders_alt ordinals "
    "ordstruct quantifier_props rational_props rationals real_axioms real_defs real_props real_types reals "
    "relation_converse_props relation_defs relation_props relation_props2 relations restrict "
    "restrict_order_props restrict_props restrict_set_props seq_functions sequences sets sets_lemmas "
    "stdcatch stdchar stdexc stdexceptions stdglobal stdio stdmath stdmutable stdprog stdpvs stdpvsio "
    "stdsimplexc stdstr stdsys strings subrange_inductions subrange_type tostring transpose union "
    "wf_induction xor_def";

constexpr std::string_view kPreludeNames =
    "Intersection Union add antisymmetric? append bijective? bit bottom bottom? bounded_above? "
    "bounded_below? bvec car card cdr char? choose code complement cons cons? converse dichotomous? "
    "difference disjoint? divides domain down empty? empty_seq emptyset epsilon equivalence equivalence? "
    "every exists1 extend filter finseq2list finseq_appl first format full? fullset glb graph "
    "greatest_lower_bound? id image injective? insert intersection inverse inverse_image irreflexive? "
    "is_finite iterate least_upper_bound? length list2finseq list2set lower_bound? lub map member nbit "
    "non_empty_finite_set nonempty? nonempty_set nth null null? ord ordinal partial_order? pred preorder? "
    "print printf println reduce_nat reflexive? remove rest restrict reverse singleton singleton? some "
    "str2pvs strict_order? strict_subset? subset? succ suffix surjective? symmetric? symmetric_difference "
    "the total_order? transitive? union up up? upper_bound? well_founded?";

bool has_word(std::string_view list, std::string_view word) {
  while (!list.empty()) {
    if (next_word(list) == word) return true;
  }
  return false;
}

}  // namespace

SourcePtr prelude_source() {
  return std::make_shared<SourceFile>("prelude", std::string(kPrelude));
}

SourcePtr libraries_source() {
  return std::make_shared<SourceFile>("libraries", std::string(kLibraries));
}

std::string import_path(std::string_view theory) {
  return theory.starts_with("surd_") ? std::string(theory) : fmt::format("{}@{}", kNasaLibrary, theory);
}

std::optional<Op> primitive(std::string_view name) {
  for (const auto& [known, op] : kPrimitives) {
    if (known == name) return op;
  }
  return std::nullopt;
}

bool is_prelude_theory(std::string_view name) {
  return has_word(kPreludeTheories, name);
}

bool is_prelude_name(std::string_view name) {
  return has_word(kPreludeNames, name);
}

bool comes_with_pvs(std::string_view library) {
  return library == "finite_sets" || library == "bitvectors";
}

}  // namespace surd::pvs
