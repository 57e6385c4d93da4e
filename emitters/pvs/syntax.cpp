#include "emitters/pvs/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "core/rewrite.hpp"

namespace surd::pvs_output {
namespace {

// In any case. ProofLite takes a line with a word that starts with the last two for the start or end of a
// script.
constexpr std::string_view kKeywords =
    " ALL AND ANDTHEN ARRAY AS ASSUMING ASSUMPTION AUTO_REWRITE AXIOM BEGIN BUT BY CASES CHALLENGE CLAIM "
    "CLOSURE "
    "CODATATYPE COINDUCTIVE COND CONJECTURE CONTAINING CONVERSION CORECURSIVE COROLLARY DATATYPE ELSE ELSIF "
    "END "
    "ENDASSUMING ENDCASES ENDCOND ENDIF ENDTABLE EXISTS EXPORTING FACT FALSE FORALL FORMULA FROM FUNCTION "
    "GHOST "
    "HAS_TYPE IF IFF IMPLIES IMPORTING IN INDUCTIVE JUDGEMENT LAMBDA LAW LEMMA LET LIBRARY MACRO MEASURE "
    "NONEMPTY_TYPE NOT O OBLIGATION OF OR ORELSE POSTULATE PROPOSITION RECURSIVE SOME SUBLEMMA SUBTYPES "
    "SUBTYPE_OF "
    "TABLE THEN THEOREM THEORY TRUE TYPE VAR WHEN WHERE WITH XOR ";
// Followed by a number, these are operators on tuples and cotuples.
constexpr std::string_view kNumbered = " PROJ_ IN_ OUT_ IN?_ ";

// What the theories that every output imports declare, as far as a call could mean it.
constexpr std::string_view kImported =
    " sqrt sq sign root surd_sign surd_pick surd_root surd_quot surd_integer surd_num surd_ext "
    "surd_stack_sign "
    "surd_low surd_high surd_base surd_value surd_scale surd_add surd_mul surd_roots surd_number surd_left "
    "surd_right ";
constexpr std::string_view kTypes = "real bool nnreal nzreal posreal negreal npreal numfield";

const char* comparison_symbol(Op op) {
  constexpr std::array kSymbols{" < ", " <= ", " > ", " >= ", " = ", " /= "};
  return kSymbols.at(static_cast<std::size_t>(op) - static_cast<std::size_t>(Op::Less));
}

/// A call is the function's name and one list of arguments, and unfolds in one step.
bool is_plain(const PvsForm& form) {
  return form.formals == 0 && form.lists.size() <= 1 && form.inlined.empty() && !form.macro && !form.loose;
}

}  // namespace

std::string legal_name(std::string_view name) {
  std::string plain = plain_identifier(name, true);
  std::string upper = plain;
  for (char& c : upper) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  const std::size_t digits = upper.find_last_not_of("0123456789") + 1;
  if (lists(kNumbered, upper.substr(0, digits))) return "x" + plain;
  return lists(kKeywords, upper) ? plain + "_" : plain;
}

Vocabulary::Vocabulary(const Certificate& certificate, const std::vector<const Function*>& sources)
    : names(legal_name), source_(certificate.source), format_(certificate.format) {
  names.reserve_words(kImported);
  names.reserve_words(kTypes);
  if (source_.admits_recursion) names.reserve_words("surd_depth surd_depth_falls surd_descent");
  for (const RuleEntry& entry : rule_table()) names.reserve(fmt::format("surd_{}", entry.name));
  const bool alone = source_.files.size() == 1 && !source_.uses_libraries;
  const auto is_clear = [&](const Function& function) {
    return alone && function.theory == source_.name && !lists(kImported, function.name) &&
           legal_name(function.name) == function.name;
  };
  name_sources(source_, native(), sources, is_clear, names, functions_);
  name_generated(certificate, names, functions_);
  for (const Function* function : sources) {
    const Domain* domain = certificate.definedness.of(function);
    if (domain != nullptr) functions_[domain->predicate] = names.fresh(domain->predicate->name);
    bool needs_twin = domain != nullptr || !function->body->exact() || !is_plain(function->pvs);
    TermSet seen;
    walk(function->body, seen, [&](Term term) {
      // An opaque call hides a root or a quotient from `exact`.
      needs_twin = needs_twin || has_twin(term->callee) || !term->exact();
    });
    if (native() && needs_twin) add_twin(function, function->name);
  }
  for (const Theorem& theorem : certificate.theorems) {
    if (theorem.source != nullptr) add_twin(theorem.target, functions_.at(theorem.target));
  }
}

void Vocabulary::add_twin(const Function* function, const std::string& name) {
  twins_[function] = names.fresh(name + "_total");
  twin_lemmas_[function] = names.fresh(name + "_is_total");
}

const std::string& Vocabulary::function(const Function* function, Dialect dialect) const {
  return dialect == Dialect::Total && has_twin(function) ? twins_.at(function) : functions_.at(function);
}

std::string Vocabulary::library(std::string_view theory, const std::string& name) const {
  return native() && source_.declared.contains(name) ? fmt::format("{}.{}", theory, name) : name;
}

std::string PvsPrinter::type(Type type) {
  if (type->is_enumeration()) return type->name;
  if (!type->is_tuple()) return type->is_real() ? "real" : "bool";
  std::vector<std::string> parts;
  for (Type part : type->parts)
    parts.push_back((type->is_record() ? type->labels[parts.size()] + " : " : "") + PvsPrinter::type(part));
  return type->is_record() ? "[# " + join(parts, ", ") + " #]" : "[" + join(parts, ", ") + "]";
}

std::string PvsPrinter::bindings(const TermList& variables, const std::vector<std::string>& types) {
  const auto type_at = [&](std::size_t i) {
    return types.empty() || types[i].empty() ? type(variables[i]->type) : types[i];
  };
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    text += (i == 0 ? "" : ", ") + name(variables[i]);
    if (i + 1 == variables.size() || type_at(i + 1) != type_at(i)) text += " : " + type_at(i);
  }
  return text;
}

std::string PvsPrinter::binders(const TermList& variables) {
  return variables.empty() ? "" : "(" + bindings(variables) + ")";
}

std::string PvsPrinter::applied(const std::string& name, const TermList& arguments) {
  return arguments.empty() ? name : fmt::format("{}({})", name, join(expressions(arguments), ", "));
}

std::string PvsPrinter::quantifier(std::string_view word, const std::string& binders) {
  return binders.empty() ? "" : fmt::format("{} {} : ", word, binders);
}

std::string PvsPrinter::formula(Term fact, bool bracketed) {
  const TermList& args = fact->args;
  if (fact->op == Op::Implies) {
    const std::string premise = formula(args[0], true);
    const std::string text = premise + " IMPLIES " + formula(args[1]);
    return bracketed ? "(" + text + ")" : text;
  }
  if (fact->op == Op::Equal && args[1]->op == Op::True) return expression(args[0], kComparison);
  if (fact->op == Op::Equal && args[1]->op == Op::False) return "NOT " + expression(args[0], kComparison);
  return spelled_out(fact);
}

void PvsPrinter::keep_names(const TermList& variables) {
  for (Term variable : variables) {
    names.reserve(*variable->name);
    abbreviate(variable, *variable->name);
  }
}

std::string PvsPrinter::source_binders(const Function& function, std::size_t first, std::size_t end) {
  TermList variables;
  std::vector<std::string> types;
  for (std::size_t i = first; i < std::min(end, function.parameters.size()); ++i) {
    variables.push_back(function.parameters[i]);
    std::string outer = std::exchange(out, {});
    write_phrase(function.pvs.types[i].text, function.pvs.types[i].terms, kAny);
    types.push_back(std::exchange(out, std::move(outer)));
  }
  return variables.empty() ? "" : "(" + bindings(variables, types) + ")";
}

std::string PvsPrinter::source_name(const Function& function, const TermList& arguments) {
  if (function.pvs.formals == 0) return vocabulary_.function(&function, Dialect::Typed);
  const TermList actuals(arguments.begin(),
                         arguments.begin() + static_cast<std::ptrdiff_t>(function.pvs.formals));
  return fmt::format("{}[{}].{}", function.theory, join(expressions(actuals), ", "), function.name);
}

void PvsPrinter::write_phrase(std::string_view text, const TermList& terms, Level level) {
  auto next = terms.begin();
  for (const char c : text) {
    if (c == Phrase::kHole) {
      write(*next++, level);
    } else {
      out += c;
    }
  }
}

/// The checks of a target say nothing of the roots and quotients in its opaque calls, so those must raise no
/// TCC.
void PvsPrinter::target_block(Text& text, std::size_t indent, Term body) {
  TermSet seen;
  walk(body, seen, [&](Term term) {
    if (term->op != Op::Call || !term->callee->opaque()) return;
    for (Term argument : term->args) {
      if (!argument->exact()) total_arguments_.insert(argument);
    }
  });
  block(text, indent, body);
  total_arguments_.clear();
}

void PvsPrinter::write_call(Term call) {
  const Function& callee = *call->callee;
  const PvsForm& form = callee.pvs;
  if (!form.notation.empty()) return write_phrase(form.notation, call->args, kAtom);
  if (dialect_ == Dialect::Total || form.types.empty())
    return write_application(vocabulary_.function(&callee, &callee == typed_ ? Dialect::Typed : dialect_),
                             call->args);
  const std::string head = source_name(callee, call->args);
  out += head;
  auto next = call->args.begin() + static_cast<std::ptrdiff_t>(form.formals);
  for (const std::size_t count : form.lists) {
    write_application("", {next, next + static_cast<std::ptrdiff_t>(count)});
    next += static_cast<std::ptrdiff_t>(count);
  }
}

void PvsPrinter::write_record(Term record) {
  for (std::size_t i = 0; i < record->args.size(); ++i) {
    out += (i == 0 ? "(# " : ", ") + record->type->labels[i] + " := ";
    write(record->args[i], kAny);
  }
  out += " #)";
}

const Printer::Keywords& PvsPrinter::keywords() const {
  static constexpr Keywords kWords{"LET", "=", "IN", "IF", "THEN", "ELSIF", "ELSE", "ENDIF"};
  return kWords;
}

std::string PvsPrinter::pattern(const std::vector<std::string>& variables) const {
  return "(" + join(variables, ", ") + ")";
}

/// Notes the tuples that a let's value gives. Returns whether it has a branch.
bool PvsPrinter::note_arms(Term value) {
  value = bare(value);
  if (!value->type->is_tuple()) return false;
  if (value->op == Op::Let) return note_arms(value->args[1]);
  if (value->op != Op::If) return false;
  for (Term arm : {value->args[1], value->args[2]}) {
    while (bare(arm)->op == Op::Let) arm = bare(arm)->args[1];
    if (!note_arms(arm)) named_arms_.insert(bare(arm));
  }
  return true;
}

/// A pattern would give the parts of a branch types of PVS's choosing; see write_branch_tuple.
std::string PvsPrinter::let_pattern(Term let) {
  Term value = bare(let->args[0]);
  const bool branches = vocabulary_.format() > 1 && note_arms(value);
  if (!(fixes_tuple_types() || branches) || !value->type->is_tuple() || value->op == Op::Call)
    return Printer::let_pattern(let);
  const std::size_t count = let->args.size() - 2;
  const std::string whole = count == 1 ? name(let->args[2]) : names.fresh("t");
  for (std::size_t i = 0; count > 1 && i < count; ++i)
    abbreviate(let->args[2 + i], fmt::format("{}`{}", whole, i + 1));
  return whole + " : " + type(value->type);
}

Printer::Level PvsPrinter::level_of(Term term) const {
  switch (term->op) {
    case Op::Let: return kAny;
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::Implies: return kLogic;
    case Op::Add:
    case Op::Sub: return kSum;
    case Op::Div: return dialect_ == Dialect::Total ? kAtom : kProduct;
    case Op::Mul: return kProduct;
    case Op::Neg:
    case Op::Power: return kPrefix;
    default: return is_comparison(term->op) ? kComparison : kAtom;
  }
}

void PvsPrinter::write_application(const std::string& function, const TermList& arguments) {
  out += function;
  if (arguments.empty()) return;
  out += '(';
  write_list(arguments, ", ");
  out += ')';
}

/// PVS tells projections apart by their types, and gives a branch on tuples a type of its own choosing, which
/// is not the one that it has in a lemma. On nested tuples PVS 8.0 then breaks down. A typed LET in each arm
/// fixes the type.
void PvsPrinter::write_branch_tuple(Term tuple) {
  const std::vector<Type>& parts = tuple->type->parts;
  const bool nested = std::any_of(parts.begin(), parts.end(), [](Type part) { return part->is_tuple(); });
  const bool typed = nested || fixes_tuple_types() || named_arms_.contains(tuple);
  if (typed) out += fmt::format("(LET surd_part : {} = ", type(tuple->type));
  write_common(tuple);
  if (typed) out += " IN surd_part)";
}

void PvsPrinter::write_tree(Term tree) {
  if (tree->op != Op::Tuple) return write_application(vocabulary_.library("surd_stack", "surd_num"), {tree});
  out += vocabulary_.library("surd_stack", "surd_ext") + "(";
  write_tree(tree->args[0]);
  out += ", ";
  write_tree(tree->args[1]);
  out += ')';
}

void PvsPrinter::write_stack(Term term) {
  out += vocabulary_.library("surd_stack", "surd_stack_sign") + "((: ";
  for (std::size_t i = 1; i < term->args.size(); ++i) {
    if (i > 1) out += ", ";
    write_tree(term->args[i]);
  }
  out += " :), ";
  write_tree(term->args[0]);
  out += ')';
}

void PvsPrinter::write_bare(Term term) {
  if (dialect_ == Dialect::Typed && total_arguments_.contains(term)) {
    dialect_ = Dialect::Total;
    write_bare(term);
    dialect_ = Dialect::Typed;
    return;
  }
  const auto apply = [&](const char* rule) {
    write_application(vocabulary_.library("surd_rules", rule), term->args);
  };
  if (term->op == Op::Div && dialect_ == Dialect::Total) return apply("surd_quot");
  if (term->op == Op::Tuple && term->type->is_record()) return write_record(term);
  if (term->op == Op::Tuple && tuple_branches > 0) return write_branch_tuple(term);
  if (write_common(term)) return;
  const auto connect = [&](std::string_view word) {
    // Both are read from the right, and NOT binds more tightly than either.
    const auto side = [&](std::size_t i) {
      const Op op = bare(term->args[i])->op;
      return op == Op::Not || (i == 1 && op == term->op) ? kLogic : kComparison;
    };
    write_infix(term, word, side(0), side(1));
  };
  switch (term->op) {
    case Op::True: out += "TRUE"; break;
    case Op::False: out += "FALSE"; break;
    case Op::Sqrt:
      return dialect_ == Dialect::Total ? apply("surd_root")
                                        : write_application(vocabulary_.library("sqrt", "sqrt"), term->args);
    case Op::IsInteger: return apply("surd_integer");
    case Op::Sign: return apply("surd_sign");
    case Op::Pick: return apply("surd_pick");
    case Op::Stack: return write_stack(term);
    case Op::Call: return write_call(term);
    case Op::Not: out += "NOT "; return write(term->args[0], kComparison);
    case Op::And: return connect(" AND ");
    case Op::Or: return connect(" OR ");
    case Op::Implies: return connect(" IMPLIES ");
    case Op::Project:
      write(term->args[0], kAtom);
      out += '`';
      out += term->args[0]->type->is_record() ? term->args[0]->type->labels[term->index]
                                              : std::to_string(term->index + 1);
      break;
    default: {
      // PVS chains comparisons even through brackets, so an equation of Booleans is written with IFF.
      if (!term->args[0]->type->is_bool()) return write_infix(term, comparison_symbol(term->op), kSum, kSum);
      out += term->op == Op::Equal ? "(" : "(NOT (";
      write_infix(term, " IFF ", kComparison, kComparison);
      out += term->op == Op::Equal ? ")" : "))";
    }
  }
}

}  // namespace surd::pvs_output
