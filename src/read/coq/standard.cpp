#include "read/coq/standard.hpp"

#include <algorithm>
#include <array>

namespace surd::coq {
namespace {

using Form = Standard::Form;

constexpr std::string_view kDatatypes = "Init.Datatypes";
constexpr std::string_view kReals = "Reals.Rdefinitions";
constexpr std::string_view kOrder = "Reals.RIneq";
constexpr std::string_view kBasic = "Reals.Rbasic_fun";
constexpr std::string_view kLogic = "Init.Logic";
constexpr std::string_view kNat = "Init.Nat";
constexpr std::string_view kSpecif = "Init.Specif";
constexpr std::string_view kRoots = "Reals.R_sqrt";
constexpr std::string_view kGeometry = "Reals.Rgeom";
constexpr std::string_view kRules = "SurdRules";
constexpr std::string_view kStack = "SurdStack";

constexpr auto kStandard = std::to_array<Standard>({
    {"R", kReals, Form::RealType},
    {"bool", kDatatypes, Form::BoolType},
    {"prod", kDatatypes, Form::Product, "??", {}, "_ * _"},
    {"option", kDatatypes, Form::OptionType, "?"},
    {"Prop", kDatatypes, Form::PropType},
    {"Type", kDatatypes, Form::Sort},
    {"Set", kDatatypes, Form::Sort},

    {"", kReals, Form::Number, "", {}, kNumberShape},
    {"IZR", kReals, Form::Integer, "?"},
    {"R0", kReals, Form::Zero},
    {"R1", kReals, Form::One},
    {"Rplus", kReals, Form::Operator, "rr", Op::Add, "_ + _"},
    {"Rminus", kReals, Form::Operator, "rr", Op::Sub, "_ - _"},
    {"Rmult", kReals, Form::Operator, "rr", Op::Mul, "_ * _"},
    {"Rdiv", kReals, Form::Operator, "rr", Op::Div, "_ / _"},
    {"Ropp", kReals, Form::Operator, "r", Op::Neg, "- _"},
    {"Rinv", kReals, Form::Inverse, "r", Op::Div, "/ _"},
    {"sqrt", kRoots, Form::Operator, "r", Op::Sqrt},
    {"pow", "Reals.Rpow_def", Form::Power, "r?", {}, "_ ^ _"},
    {"Rmin", kBasic, Form::Library, "rr"},
    {"Rmax", kBasic, Form::Library, "rr"},
    {"Rabs", kBasic, Form::Library, "r"},
    {"Rsqr", kOrder, Form::Library, "r", {}, "_ ²"},

    {"nat", kDatatypes, Form::NatType},
    {"", kNat, Form::Number, "", {}, kNumberShape},
    {"O", kDatatypes, Form::NatZero},
    {"S", kDatatypes, Form::Library, "n"},
    {"pred", kNat, Form::Library, "n"},
    {"add", kNat, Form::Library, "nn", {}, "_ + _"},
    {"sub", kNat, Form::Library, "nn", {}, "_ - _"},
    {"mul", kNat, Form::Library, "nn", {}, "_ * _"},
    {"INR", "Reals.Raxioms", Form::Library, "n"},

    {"true", kDatatypes, Form::Operator, "", Op::True},
    {"false", kDatatypes, Form::Operator, "", Op::False},
    {"negb", kDatatypes, Form::Operator, "b", Op::Not},
    {"andb", kDatatypes, Form::Operator, "bb", Op::And, "_ && _"},
    {"orb", kDatatypes, Form::Operator, "bb", Op::Or, "_ || _"},
    {"implb", kDatatypes, Form::Operator, "bb", Op::Implies},
    {"eqb", "Bool.Bool", Form::Operator, "bb", Op::Equal},
    {"xorb", kDatatypes, Form::Operator, "bb", Op::NotEqual},
    {"Some", kDatatypes, Form::Some, "?"},
    {"None", kDatatypes, Form::None},
    {"pair", kDatatypes, Form::Pair, "??"},
    {"fst", kDatatypes, Form::First, "?"},
    {"snd", kDatatypes, Form::Second, "?"},

    {"Rlt_dec", kOrder, Form::Decider, "rr", Op::Less},
    {"Rle_dec", kOrder, Form::Decider, "rr", Op::LessEq},
    {"Rgt_dec", kOrder, Form::Decider, "rr", Op::Greater},
    {"Rge_dec", kOrder, Form::Decider, "rr", Op::GreaterEq},
    {"Req_EM_T", kOrder, Form::Decider, "rr", Op::Equal},
    {"Rlt_le_dec", kOrder, Form::Decider, "rr", Op::Less},
    {"Rle_lt_dec", kOrder, Form::Decider, "rr", Op::LessEq},
    {"Rgt_ge_dec", kOrder, Form::Decider, "rr", Op::Greater},
    {"Rge_gt_dec", kOrder, Form::Decider, "rr", Op::GreaterEq},
    {"Rlt_ge_dec", kOrder, Form::Decider, "rr", Op::Less},
    {"Rle_gt_dec", kOrder, Form::Decider, "rr", Op::LessEq},
    {"Rgt_le_dec", kOrder, Form::Decider, "rr", Op::Greater},
    {"Rge_lt_dec", kOrder, Form::Decider, "rr", Op::GreaterEq},
    {"Req_dec_T", kOrder, Form::Decider, "rr", Op::Equal},
    {"total_order_T", kReals, Form::ThreeWay, "rr", Op::LessEq},
    {"Rcase_abs", kBasic, Form::Decider, "r", Op::Less},
    {"left", kSpecif, Form::Left, "?"},
    {"right", kSpecif, Form::Right, "?"},
    {"inleft", kSpecif, Form::InLeft, "?"},
    {"inright", kSpecif, Form::InRight, "?"},

    {"Rlt", kReals, Form::Logic, "rr", Op::Less, "_ < _"},
    {"Rle", kReals, Form::Logic, "rr", Op::LessEq, "_ <= _"},
    {"Rgt", kReals, Form::Logic, "rr", Op::Greater, "_ > _"},
    {"Rge", kReals, Form::Logic, "rr", Op::GreaterEq, "_ >= _"},
    {"", kReals, Form::Chain, "rrr", {}, "_ <= _ <= _"},
    {"", kReals, Form::Chain, "rrr", {}, "_ <= _ < _"},
    {"", kReals, Form::Chain, "rrr", {}, "_ < _ <= _"},
    {"", kReals, Form::Chain, "rrr", {}, "_ < _ < _"},
    {"eq", kLogic, Form::Equality, "??", Op::Equal, "_ = _"},
    {"", kLogic, Form::Equality, "??", Op::NotEqual, "_ <> _"},
    {"True", kLogic, Form::Logic, "", Op::True},
    {"False", kLogic, Form::Logic, "", Op::False},
    {"not", kLogic, Form::Logic, "p", Op::Not, "~ _"},
    {"and", kLogic, Form::Logic, "pp", Op::And, "_ /\\ _"},
    {"or", kLogic, Form::Logic, "pp", Op::Or, "_ \\/ _"},
    {"iff", kLogic, Form::Logic, "pp", Op::Equal, "_ <-> _"},
    {"", kLogic, Form::Logic, "pp", Op::Implies, "_ -> _"},

    {"nonnegreal", kOrder, Form::Builtin},
    {"mknonnegreal", kOrder, Form::Builtin},
    {"nonneg", kOrder, Form::Builtin},
    {"cond_nonneg", kOrder, Form::Builtin},
    {"posreal", kOrder, Form::Builtin},
    {"mkposreal", kOrder, Form::Builtin},
    {"pos", kOrder, Form::Builtin},
    {"cond_pos", kOrder, Form::Builtin},
    {"nonposreal", kOrder, Form::Builtin},
    {"mknonposreal", kOrder, Form::Builtin},
    {"nonpos", kOrder, Form::Builtin},
    {"cond_nonpos", kOrder, Form::Builtin},
    {"negreal", kOrder, Form::Builtin},
    {"mknegreal", kOrder, Form::Builtin},
    {"neg", kOrder, Form::Builtin},
    {"cond_neg", kOrder, Form::Builtin},
    {"nonzeroreal", kOrder, Form::Builtin},
    {"mknonzeroreal", kOrder, Form::Builtin},
    {"nonzero", kOrder, Form::Builtin},
    {"cond_nonzero", kOrder, Form::Builtin},
    {"Delta", kRoots, Form::Builtin},
    {"Delta_is_pos", kRoots, Form::Builtin},
    {"sol_x1", kRoots, Form::Builtin},
    {"sol_x2", kRoots, Form::Builtin},
    {"dist_euc", kGeometry, Form::Builtin},
    {"xt", kGeometry, Form::Builtin},
    {"yt", kGeometry, Form::Builtin},
    {"R_dist", "Reals.Rfunctions", Form::Builtin},

    {"surd_lt", kRules, Form::Operator, "rr", Op::Less, "_ <? _"},
    {"surd_le", kRules, Form::Operator, "rr", Op::LessEq, "_ <=? _"},
    {"surd_gt", kRules, Form::Operator, "rr", Op::Greater, "_ >? _"},
    {"surd_ge", kRules, Form::Operator, "rr", Op::GreaterEq, "_ >=? _"},
    {"surd_eq", kRules, Form::Operator, "rr", Op::Equal, "_ =? _"},
    {"surd_ne", kRules, Form::Operator, "rr", Op::NotEqual, "_ <>? _"},
    {"surd_sign", kRules, Form::Operator, "r", Op::Sign},
    {"surd_pick", kRules, Form::Operator, "rrr", Op::Pick},
    {"surd_integer", kRules, Form::Operator, "r", Op::IsInteger},
    {"surd_stack_sign", kStack, Form::StackSign, "??"},
    {"surd_num", kStack, Form::Leaf, "r"},
    {"surd_ext", kStack, Form::Branch, "??"},
});

bool is_any(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

bool is_qualifier(std::string_view qualifier, const Standard& standard) {
  const std::string wanted = "." + std::string(qualifier);
  for (const std::string_view root : {".Coq.", ".Stdlib.", ".Corelib."}) {
    const std::string path = std::string(root).append(standard.module);
    if (path.ends_with(wanted)) return true;
    // Coq prints these names under the inner modules that define them.
    const char* inner = standard.form == Form::Inverse ? ".RinvImpl" : ".RbaseSymbolsImpl";
    if (standard.module == kReals && (path + inner).ends_with(wanted)) return true;
  }
  return false;
}

std::string_view scope_of_notation(const Standard& standard) {
  if (standard.form == Form::Product || standard.module == kLogic) return kTypeScope;
  if (standard.module == kNat) return kNatScope;
  return standard.in_prelude() ? kBoolScope : kRealScope;
}

void add_names(Environment& environment, std::string_view module) {
  for (const Standard& standard : kStandard) {
    if (!standard.module.starts_with(module) || standard.name.empty()) continue;
    environment.names.emplace(standard.name, &standard);
    if (standard.is_surds() && !standard.shape.empty()) {
      environment.notations[std::string(standard.shape)].emplace(kRealScope, &standard);
    }
  }
}

}  // namespace

const Standard* find_standard(std::string_view qualifier, std::string_view name) {
  for (const Standard& standard : kStandard) {
    if (standard.name == name && (qualifier.empty() || is_qualifier(qualifier, standard))) return &standard;
  }
  return nullptr;
}

const Standard* standard_notation(std::string_view shape, std::string_view scope) {
  for (const Standard& standard : kStandard) {
    if (standard.shape == shape && !standard.is_surds() && scope_of_notation(standard) == scope)
      return &standard;
  }
  return nullptr;
}

bool has_other_numbers(std::string_view scope) {
  return is_any(scope,
                {"nat_scope", "Z_scope", "N_scope", "positive_scope", "Q_scope", "Qc_scope", "float_scope",
                 "uint63_scope", "sint63_scope", "CReal_scope", "C_scope", "Rbar_scope", "ring_scope"});
}

std::string_view scope_of_key(std::string_view key) {
  for (const std::string_view scope : {"R_scope", "bool_scope", "type_scope", "core_scope", "list_scope",
                                       "nat_scope", "Z_scope", "N_scope", "positive_scope", "Q_scope"}) {
    if (scope.substr(0, scope.find('_')) == key) return scope;
  }
  return {};
}

std::optional<Environment> library_environment(std::string_view module) {
  Environment environment;
  if (module == "Reals") {
    add_names(environment, "Reals.");
  } else if (is_any(module, {kRules, kStack, "SurdBridge"})) {
    add_names(environment, module);
  } else if (is_any(module, {"Bool", "Nsatz", "QArith", "QArith_base", "Qreals"})) {
    add_names(environment, "Bool.");
    environment.set_scope(kBoolScope, true);
    environment.more_names = module != "Bool";
    environment.lenient = module.starts_with("Q");
    if (module.starts_with("Q")) environment.set_scope("Q_scope", true);
  } else if (is_any(module, {"Znumtheory", "Arith", "ZArith", "NArith"})) {
    environment.more_names = environment.lenient = true;
    if (module == "Znumtheory") environment.set_scope("Z_scope", true);
  } else if (is_any(module, {"List", "String", "Setoid", "Classical", "FunctionalExtensionality"})) {
    environment.more_names = true;
  } else if (!is_any(module, {"Lra", "Lia", "Psatz", "Field", "Ring", "ListNotations", "Utf8"})) {
    return std::nullopt;
  }
  return environment;
}

}  // namespace surd::coq
