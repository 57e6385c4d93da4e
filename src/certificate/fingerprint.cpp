#include "certificate/fingerprint.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certificate/format.hpp"
#include "core/rewrite.hpp"
#include "core/text_hash.hpp"

namespace surd {
namespace {

std::string spelled(Type type) {
  std::string text = type->is_tuple() ? "[" : type->is_real() ? "r" : "b";
  for (const std::string& label : type->labels) text += label + ",";
  for (Type part : type->parts) text += spelled(part);
  return type->is_tuple() ? text + "]" : text;
}

/// The nodes of a function, in the order of a walk, with numbers for their operands.
std::string spelled(const Function& function) {
  std::string text = std::to_string(function.parameters.size());
  std::unordered_map<Term, std::size_t> nodes;
  std::unordered_map<std::string, std::size_t> numbers;
  const std::function<void(Term)> note = [&](Term term) {
    if (term->op == Op::At) return;
    std::string node = fmt::format("{} {}", operator_name(term->op), term->index);
    if (term->op == Op::Number) node += " " + term->number->get_str();
    if (term->op == Op::Variable) node += fmt::format(" {} {}", numbers.size(), spelled(term->type));
    if (term->op == Op::Call)
      node += fmt::format(" {} {}", term->callee->name, term->callee->parameters.size());
    for (Term arg : term->args) node += " " + std::to_string(nodes.at(bare(arg)));
    const auto [entry, fresh] = numbers.try_emplace(node, numbers.size());
    nodes[term] = entry->second;
    if (fresh) text += node + ";";
  };
  TermSet seen;
  for (const TermList& list : {function.parameters, function.preconditions, TermList{function.body}}) {
    for (Term term : list) {
      walk(term, seen, note);
      text += fmt::format("={};", nodes.at(bare(term)));
    }
  }
  return text;
}

}  // namespace

std::vector<Fingerprint> fingerprints(const Theory& source) {
  std::vector<Fingerprint> all;
  for (const Function* function : nameable_functions(source))
    all.push_back({function->name, text_hash(spelled(*function))});
  return all;
}

void forget_newly_read(Theory& source, const std::vector<Fingerprint>& expected) {
  std::set<std::pair<std::string, std::string>> known;
  std::map<std::string, std::ptrdiff_t> surplus;
  for (const Function* function : nameable_functions(source)) ++surplus[function->name];
  for (const Fingerprint& one : expected) {
    known.emplace(one.name, one.hash);
    --surplus[one.name];
  }
  // A definition that takes the place of a known one has been edited, and stays to be reported.
  std::erase_if(source.functions, [&](const Function* function) {
    if (surplus[function->name] <= 0 || known.contains({function->name, text_hash(spelled(*function))}))
      return false;
    source.unreadable.push_back({function->name,
                                 Error::unsupported(function->location, "the certificate does not list it"),
                                 function->location});
    return true;
  });
}

void require_fingerprints(const Theory& source, const std::vector<Fingerprint>& expected) {
  const std::vector<Fingerprint> found = fingerprints(source);
  if (found == expected) return;
  const auto among = [](const std::vector<Fingerprint>& list, const Fingerprint& one) {
    return std::find(list.begin(), list.end(), one) != list.end();
  };
  const std::vector<const Function*> functions = nameable_functions(source);
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (among(expected, found[i]) || functions[i]->origin != Origin::User) continue;
    throw Error(Fault::Rejected, functions[i]->location,
                fmt::format("{} is not the definition that the certificate was made from", found[i].name));
  }
  const auto lost =
      std::find_if(expected.begin(), expected.end(), [&](const auto& one) { return !among(found, one); });
  throw Error(
      Fault::Rejected, {},
      fmt::format("{} does not have the definitions that the certificate was made from{}",
                  source.files.front()->path(),
                  lost == expected.end() ? "" : fmt::format(": {} is missing or unreadable", lost->name)));
}

}  // namespace surd
