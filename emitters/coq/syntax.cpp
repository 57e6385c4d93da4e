#include "emitters/coq/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <climits>

#include "core/recursion.hpp"
#include "core/rewrite.hpp"

namespace surd::coq_output {
namespace {

constexpr std::string_view kKeywords =
    " as at by cofix else end exists exists2 fix for forall fun if IF in let match mod return then using"
    " where with Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Theorem Variable Prop SProp Set"
    " Type ";

// A variable in a pattern must not be spelt like a constructor.
constexpr std::string_view kConstructors =
    "O S I tt None Some nil cons pair left right inl inr inleft inright exist existT conj Lt Eq Gt xI xO xH"
    " Z0 Zpos Zneg N0 Npos eq_refl Qmake identity_refl le_n le_S or_introl or_intror surd_num surd_ext";

constexpr std::string_view kDatatypes = " bool true false fst snd negb implb nil cons ";
constexpr std::string_view kLogic = " conj proj1 proj2 eq_refl I ";
constexpr std::string_view kStack = " surd_num surd_ext surd_stack_sign ";
constexpr std::string_view kRules =
    " R sqrt Bool SurdRules SurdStack surd_sign surd_pick surd_integer surd_combine surd_cancel ";

constexpr std::string_view kBridge =
    " option SurdBridge surd_id surd_is surd_iff surd_is_eq surd_is_trans surd_iff_trans surd_iff_equal "
    "surd_id_whole surd_type surd_term ";

bool stays_apart(const Theory& source, const std::vector<const Function*>& sources) {
  return source.language == Language::Coq &&
         (!source.places.empty() || std::any_of(sources.begin(), sources.end(), [](const Function* function) {
           return function->coq && (function->coq->twin || function->coq->notations);
         }));
}

/// A Coq source's letters beyond ASCII are Coq's too.
std::string native_name(std::string_view name) {
  const auto wide = [](unsigned char c) { return c > SCHAR_MAX; };
  const auto fits = [&](unsigned char c) { return wide(c) || std::isalnum(c) != 0 || c == '_' || c == '\''; };
  const bool kept =
      std::any_of(name.begin(), name.end(), wide) && std::all_of(name.begin(), name.end(), fits);
  return kept ? std::string(name) : legal_name(name);
}

const char* comparison_symbol(Op op, bool boolean) {
  constexpr std::array kPropositions{" < ", " <= ", " > ", " >= ", " = ", " <> "};
  constexpr std::array kTests{" <? ", " <=? ", " >? ", " >=? ", " =? ", " <>? "};
  return (boolean ? kTests : kPropositions)
      .at(static_cast<std::size_t>(op) - static_cast<std::size_t>(Op::Less));
}

}  // namespace

std::string legal_name(std::string_view name) {
  if (name.find('?') == std::string_view::npos && !name.empty() &&
      std::isalpha(static_cast<unsigned char>(name[0])) != 0 && !lists(kKeywords, name)) {
    const bool ascii = std::all_of(name.begin(), name.end(), [](char c) { return c > 0; });
    if (ascii) return std::string(name);
  }
  const std::string plain = plain_identifier(name, false);
  return lists(kKeywords, plain) ? plain + "_" : plain;
}

Vocabulary::Vocabulary(const Certificate& certificate, const std::vector<const Function*>& sources)
    : names(certificate.source.language == Language::Coq && certificate.format >= 2 ? native_name
                                                                                    : legal_name),
      source_(certificate.source),
      apart_(stays_apart(source_, sources)) {
  for (const std::string_view words : {kConstructors, kDatatypes, kLogic, kStack, kRules})
    names.reserve_words(words);
  for (const RuleEntry& entry : rule_table()) names.reserve(fmt::format("surd_{}", entry.name));
  const auto is_clear = [&](const Function& function) {
    return function.theory == source_.name && !function.local;
  };
  name_sources(source_, native(), sources, is_clear, names, functions_);
  for (const Function* function : sources) {
    if (function->primitive != Primitive::None && function->theory == "Nat")
      functions_[function] = "Nat." + function->name;
  }
  if (source_.admits_recursion) names.reserve("nat");
  if (apart_) names.reserve_words(kBridge);
  name_generated(certificate, names, functions_);
  if (apart_) name_apart(certificate, sources);
  for (const Function* function : sources) {
    if (const Domain* domain = certificate.definedness.of(function)) {
      functions_[domain->predicate] = names.fresh(functions_.at(function) + "_defined");
    }
  }
}

void Vocabulary::name_apart(const Certificate& certificate, const std::vector<const Function*>& sources) {
  for (const Function* function : sources) {
    if (has_twin(function)) {
      functions_[function] = names.fresh(function->name + "_plain");
    } else if (function->origin == Origin::User) {
      functions_[function] = qualified(function->coq->name);
    }
  }
  for (const Theorem& theorem : certificate.theorems) {
    if (!theorem.keeps_parameters() || !theorem.source->coq || !theorem.source->coq->has_own_types())
      continue;
    std::string& name = functions_.at(theorem.target);
    wrappers_[theorem.target] = name;
    name = names.fresh(name + "_plain");
  }
}

std::string Vocabulary::module(const SourcePtr& file) const {
  std::string name = source_.name_of(file);
  name.erase(name.rfind('.'));
  std::replace(name.begin(), name.end(), '/', '.');
  return name;
}

std::string Vocabulary::qualified(const CoqName& name) const {
  const bool shared =
      name.file && std::any_of(source_.files.begin(), source_.files.end(), [&](const SourcePtr& file) {
        return file != name.file && file->name() == name.file->name();
      });
  return (shared ? module(name.file) : name.module) + "." + name.path;
}

const std::string& Vocabulary::target(const Theorem& theorem) const {
  const auto wrapper = wrappers_.find(theorem.target);
  return wrapper != wrappers_.end() ? wrapper->second : function(theorem.target);
}

std::string Vocabulary::standard(const std::string& name) const {
  if (!native() || apart_ || !source_.declared.contains(name)) return name;
  if (lists(kDatatypes, name) || lists(" nat O S ", name)) return "Datatypes." + name;
  if (lists(kLogic, name)) return "Logic." + name;
  if (lists(kStack, name)) return "SurdStack." + name;
  return (name == "R" ? "Rdefinitions." : name == "sqrt" ? "R_sqrt." : "SurdRules.") + name;
}

std::string CoqPrinter::type(Type type) const {
  if (!type->is_tuple())
    return vocabulary_.standard(type->is_bool() ? "bool" : type->is_natural() ? "nat" : "R");
  std::vector<std::string> parts;
  for (Type part : type->parts)
    parts.push_back(part->is_tuple() ? "(" + this->type(part) + ")" : this->type(part));
  return join(parts, " * ");
}

std::string CoqPrinter::binders(const TermList& variables) {
  std::string text;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    text += (i == 0 || variables[i - 1]->type != variables[i]->type ? " (" : " ") + name(variables[i]);
    if (i + 1 == variables.size() || variables[i + 1]->type != variables[i]->type)
      text += " : " + type(variables[i]->type) + ")";
  }
  return text;
}

std::string CoqPrinter::quantifier(const TermList& variables, bool typed) {
  if (variables.empty()) return "";
  return fmt::format("forall{}, ", typed ? binders(variables) : " " + join(expressions(variables), " "));
}

std::string CoqPrinter::proposition(Term fact, bool bracketed) {
  const TermList& args = fact->args;
  if (fact->op == Op::Implies) {
    const std::string premise = proposition(args[0], true);
    const std::string text = premise + " -> " + proposition(args[1]);
    return bracketed ? "(" + text + ")" : text;
  }
  if (!is_comparison(fact->op)) return spelled_out(fact);
  const std::string left = expression(args[0], kSum);
  return left + comparison_symbol(fact->op, false) + expression(args[1], kSum);
}

const Printer::Keywords& CoqPrinter::keywords() const {
  static constexpr Keywords kWords{"let", ":=", "in", "if", "then", "else if", "else", ""};
  return kWords;
}

std::string CoqPrinter::pattern(const std::vector<std::string>& variables) const {
  return fmt::format("{}({})", variables.size() > 2 ? "'" : "", join(variables, ", "));
}

void CoqPrinter::match_on(Term counter) {
  counter_ = counter;
  predecessor_ = names.fresh("k");
}

bool CoqPrinter::is_match(Term branch) const {
  if (counter_ == nullptr || branch->op != Op::If) return false;
  Term test = bare(branch->args[0]);
  return test->op == Op::Equal && test->args[0] == counter_ && integer_value(test->args[1]) == 0;
}

bool CoqPrinter::is_matched_predecessor(Term term) const {
  return successors_ > 0 && is_predecessor(term, counter_);
}

void CoqPrinter::match_block(Text& text, std::size_t indent, Term branch) {
  text.line(indent, fmt::format("match {} with", name(counter_)));
  write_arm(text, indent, fmt::format("| {} =>", vocabulary_.standard("O")), branch->args[1]);
  ++successors_;
  write_arm(text, indent, fmt::format("| {} {} =>", vocabulary_.standard("S"), predecessor_),
            branch->args[2]);
  --successors_;
  text.line(indent, "end");
}

void CoqPrinter::write_match(Term branch) {
  out += fmt::format("match {} with {} => ", name(counter_), vocabulary_.standard("O"));
  write(branch->args[1], kAny);
  out += fmt::format(" | {} {} => ", vocabulary_.standard("S"), predecessor_);
  ++successors_;
  write(branch->args[2], kAny);
  --successors_;
  out += " end";
}

Printer::Level CoqPrinter::level_of(Term term) const {
  if (is_matched_predecessor(term)) return kAtom;
  switch (term->op) {
    case Op::Number:
    case Op::True:
    case Op::False:
    case Op::Tuple: return kAtom;
    case Op::Let:
    case Op::If: return kAny;
    // `||` and `&&` bind as tightly as `+` and `*`.
    case Op::Add:
    case Op::Sub:
    case Op::Or: return kSum;
    case Op::Mul:
    case Op::Div:
    case Op::And: return kProduct;
    case Op::Neg:
    case Op::Power: return kPrefix;
    case Op::Call: return term->args.empty() ? kAtom : kApplication;
    default:
      return is_comparison(term->op) && !term->args[0]->type->is_bool() && !term->args[0]->type->is_natural()
                 ? kComparison
                 : kApplication;
  }
}

void CoqPrinter::write_application(const std::string& function, const TermList& arguments) {
  out += function;
  if (!arguments.empty()) out += ' ';
  write_list(arguments, " ", kAtom);
}

/// A tuple of n parts is n - 1 pairs, nested to the left.
void CoqPrinter::write_projection(Term term) {
  const std::size_t firsts = term->args[0]->type->parts.size() - 1 - term->index;
  const std::size_t count = firsts + (term->index > 0 ? 1 : 0);
  for (std::size_t i = 0; i < count; ++i) {
    out += (i > 0 ? "(" : "") + vocabulary_.standard(i == 0 && term->index > 0 ? "snd" : "fst") + " ";
  }
  write(term->args[0], kAtom);
  out.append(count - 1, ')');
}

void CoqPrinter::write_tree(Term tree) {
  if (tree->op != Op::Tuple) return write_application(vocabulary_.standard("surd_num"), {tree});
  out += vocabulary_.standard("surd_ext");
  for (Term half : tree->args) {
    out += " (";
    write_tree(half);
    out += ')';
  }
}

void CoqPrinter::write_stack(Term term) {
  out += vocabulary_.standard("surd_stack_sign") + " [";
  for (std::size_t i = 1; i < term->args.size(); ++i) {
    if (i > 1) out += "; ";
    write_tree(term->args[i]);
  }
  out += "] (";
  write_tree(term->args[0]);
  out += ')';
}

void CoqPrinter::write_bare(Term term) {
  if (is_match(term)) return write_match(term);
  if (is_matched_predecessor(term) || (term->op == Op::Number && term->type->is_natural())) {
    out += term->op == Op::Number ? term->number->get_str() + "%nat" : predecessor_;
    return;
  }
  if (write_common(term)) return;
  const auto apply = [&](const char* function) {
    write_application(vocabulary_.standard(function), term->args);
  };
  switch (term->op) {
    case Op::True: return apply("true");
    case Op::False: return apply("false");
    case Op::Sqrt: return apply("sqrt");
    case Op::IsInteger: return apply("surd_integer");
    case Op::Sign: return apply("surd_sign");
    case Op::Pick: return apply("surd_pick");
    case Op::Not: return apply("negb");
    case Op::Implies: return apply("implb");
    case Op::And: return write_infix(term, " && ", kProduct, kPrefix);
    case Op::Or: return write_infix(term, " || ", kSum, kProduct);
    case Op::Project: return write_projection(term);
    case Op::Stack: return write_stack(term);
    case Op::Call: return write_application(vocabulary_.function(term->callee), term->args);
    default: break;
  }
  if (term->args[0]->type->is_natural()) return write_application("Nat.eqb", term->args);
  if (!term->args[0]->type->is_bool())
    return write_infix(term, comparison_symbol(term->op, true), kSum, kSum);
  if (term->op == Op::NotEqual) out += vocabulary_.standard("negb") + " (";
  write_application("Bool.eqb", term->args);
  if (term->op == Op::NotEqual) out += ')';
}

}  // namespace surd::coq_output
