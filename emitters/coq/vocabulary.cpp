#include "emitters/coq/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <climits>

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

std::string legal_name(std::string_view name) {
  if (name.find('?') == std::string_view::npos && !name.empty() &&
      std::isalpha(static_cast<unsigned char>(name[0])) != 0 && !lists(kKeywords, name)) {
    const bool ascii = std::all_of(name.begin(), name.end(), [](char c) { return c > 0; });
    if (ascii) return std::string(name);
  }
  const std::string plain = plain_identifier(name, false);
  return lists(kKeywords, plain) ? plain + "_" : plain;
}

/// A Coq source's letters beyond ASCII are Coq's too.
std::string native_name(std::string_view name) {
  const auto wide = [](unsigned char c) { return c > SCHAR_MAX; };
  const auto fits = [&](unsigned char c) { return wide(c) || std::isalnum(c) != 0 || c == '_' || c == '\''; };
  const bool kept =
      std::any_of(name.begin(), name.end(), wide) && std::all_of(name.begin(), name.end(), fits);
  return kept ? std::string(name) : legal_name(name);
}

}  // namespace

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

}  // namespace surd::coq_output
