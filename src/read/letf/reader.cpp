#include "read/letf/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/letf/resolver.hpp"
#include "read/limits.hpp"
#include "read/literal.hpp"

namespace surd::letf {
namespace {

std::string pvs_type(Type type) {
  if (!type->is_tuple()) return type->is_bool() ? "bool" : "real";
  return fmt::format("[{}, {}]", pvs_type(type->parts[0]), pvs_type(type->parts[1]));
}

/// `a_b` for (a, b).
std::string joined_names(const Node& pattern) {
  if (pattern.op == Op::Variable) return std::string(pattern.text);
  return joined_names(*pattern.parts[0]) + "_" + joined_names(*pattern.parts[1]);
}

class TermWriter {
 public:
  TermWriter(Terms& terms, const SourcePtr& file, const Limits& limits)
      : terms_(terms),
        file_(file),
        limits_(limits),
        program_(parse(file, limits)),
        found_(resolve(file, program_)) {}

  Theory read() {
    theory_.name = file_->stem();
    theory_.files = {file_};
    if (program_.result != nullptr) theory_.declared.insert("main");
    for (std::size_t i = 0; i < found_.outer; ++i)
      theory_.functions.push_back(routine(*program_.definitions[i]));
    if (program_.result != nullptr) theory_.functions.push_back(result());
    return std::move(theory_);
  }

 private:
  /// `let variables = value in`
  using Lets = std::vector<std::pair<TermList, Term>>;

  Location place(const Node& node) const { return {file_, node.offset}; }

  Term fresh(std::size_t number) {
    const Variable& variable = found_.variables[number];
    return values_[number] =
               terms_.variable(std::string(variable.name),
                               found_.types.finished(terms_, variable.type, {file_, variable.offset}));
  }

  /// Inputs by name, then the others as they were bound.
  std::vector<std::size_t> captured(const Node& routine) const {
    const std::set<std::size_t>& all = found_.routines.at(&routine).captured;
    std::vector<std::size_t> order(all.begin(), all.end());
    const auto key = [&](std::size_t number) {
      const Variable& variable = found_.variables[number];
      return std::pair(variable.owner != nullptr, variable.owner != nullptr ? "" : variable.name);
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
    return order;
  }

  Function heading(const Node& routine, std::string name) {
    Function function;
    function.name = std::move(name);
    function.theory = theory_.name;
    function.location = place(routine);
    for (const std::size_t variable : captured(routine)) function.parameters.push_back(fresh(variable));
    return function;
  }

  const Function* finish(Function function) {
    if (!function.parameters.empty()) function.pvs.lists = {function.parameters.size()};
    for (Term parameter : function.parameters) function.pvs.types.push_back({pvs_type(parameter->type)});
    return terms_.define(std::move(function));
  }

  void add_parameters(const Node& pattern, TermList& into) {
    if (pattern.op == Op::Variable) return into.push_back(fresh(found_.variable_of.at(&pattern)));
    for (const Node* part : pattern.parts) add_parameters(*part, into);
  }

  void note_paths(const Node& pattern, std::vector<std::size_t> path) {
    if (pattern.op == Op::Variable) paths_[found_.variable_of.at(&pattern)] = path;
    path.emplace_back();
    for (const Node* part : pattern.parts) {
      note_paths(*part, path);
      ++path.back();
    }
  }

  const Function* routine(const Node& definition) {
    const std::string wanted =
        definition.is_function() ? std::string(definition.text) : joined_names(*definition.parts[0]);
    std::string name = wanted;
    while (!theory_.declared.insert(name).second) name = fmt::format("{}_{}", wanted, ++repeats_[wanted] + 1);
    auto outer = std::exchange(values_, {});
    Function function = heading(definition, name);
    if (definition.is_function()) add_parameters(*definition.parts[0], function.parameters);
    function.body = term(*definition.parts[1]);
    if (!definition.is_function()) note_paths(*definition.parts[0], {});
    values_ = std::move(outer);
    return functions_[&definition] = finish(std::move(function));
  }

  const Function* result() {
    Function function = heading(*program_.result, "main");
    Lets lets;
    for (std::size_t i = found_.outer; i < program_.definitions.size(); ++i) {
      const Node& let = *program_.definitions[i];
      if (i - found_.outer == limits_.nesting) throw past_nesting(place(let), limits_);
      bind(*let.parts[0], term(*let.parts[1]), lets);
    }
    function.body = under(lets, term(*program_.result->parts[0]));
    return finish(std::move(function));
  }

  void bind(const Node& pattern, Term value, Lets& lets) {
    if (pattern.op == Op::Variable) return lets.push_back({{fresh(found_.variable_of.at(&pattern))}, value});
    TermList halves;
    for (const Node* part : pattern.parts) {
      halves.push_back(part->op == Op::Variable ? fresh(found_.variable_of.at(part))
                                                : terms_.variable("pair", value->type->parts[halves.size()]));
    }
    lets.emplace_back(halves, value);
    for (std::size_t i = 0; i < 2; ++i) {
      if (pattern.parts[i]->op == Op::Tuple) bind(*pattern.parts[i], halves[i], lets);
    }
  }

  Term under(const Lets& lets, Term body) {
    for (auto let = lets.rbegin(); let != lets.rend(); ++let)
      body = terms_.let(let->first, let->second, body);
    return body;
  }

  /// The parts of an argument, one for each variable of the pattern.
  void spread(const Node& pattern, Term value, TermList& into, Lets& lets) {
    if (pattern.op == Op::Variable) return into.push_back(value);
    if (value->op != Op::Tuple && value->op != Op::Variable) {
      Term whole = terms_.variable("pair", value->type);
      lets.push_back({{whole}, std::exchange(value, whole)});
    }
    for (std::size_t i = 0; i < 2; ++i) spread(*pattern.parts[i], terms_.project(value, i), into, lets);
  }

  Term call(const Node& node, const Node& callee) {
    TermList arguments;
    for (const std::size_t variable : captured(callee)) arguments.push_back(values_.at(variable));
    Lets lets;
    if (callee.is_function()) spread(*callee.parts[0], term(*node.parts[0]), arguments, lets);
    Term value = terms_.at(place(node), terms_.call(functions_.at(&callee), std::move(arguments)));
    if (callee.is_function()) return under(lets, value);
    for (const std::size_t half : paths_.at(found_.variable_of.at(&node)))
      value = terms_.project(value, half);
    return value;
  }

  Term let(const Node& node) {
    Lets lets;
    if (node.is_function()) {
      routine(node);
    } else {
      bind(*node.parts[0], term(*node.parts[1]), lets);
    }
    return under(lets, term(*node.parts[2]));
  }

  Term term(const Node& node) {
    if (const auto callee = found_.callee_of.find(&node); callee != found_.callee_of.end())
      return call(node, *callee->second);
    switch (node.op) {
      case Op::Number: return decimal_literal(terms_, node.text, place(node), limits_);
      case Op::Variable: return values_.at(found_.variable_of.at(&node));
      case Op::Let: return let(node);
      case Op::Project: return terms_.project(term(*node.parts[0]), node.text == "fst" ? 0 : 1);
      case Op::Power:
        return terms_.power(term(*node.parts[0]), power_exponent(node.text, place(node), limits_));
      case Op::Tuple: found_.types.finished(terms_, found_.tuple_types.at(&node), place(node)); break;
      default: break;
    }
    TermList args;
    for (const Node* part : node.parts) args.push_back(term(*part));
    if (is_comparison(node.op) && args[0]->type->is_tuple())
      throw Error(Fault::Input, place(node), "pairs cannot be compared; compare their parts");
    Term made = terms_.make(node.op, std::move(args));
    const bool placed =
        node.op == Op::Div || node.op == Op::Sqrt || node.op == Op::If || is_comparison(node.op);
    return placed ? terms_.at(place(node), made) : made;
  }

  Terms& terms_;
  const SourcePtr& file_;
  const Limits& limits_;
  Program program_;
  Resolution found_;
  Theory theory_;
  std::unordered_map<std::size_t, Term> values_;  ///< The variables of the routine that is being written.
  /// To each variable in its routine's value.
  std::unordered_map<std::size_t, std::vector<std::size_t>> paths_;
  std::unordered_map<const Node*, const Function*> functions_;
  std::unordered_map<std::string, std::size_t> repeats_;
};

}  // namespace
}  // namespace surd::letf

namespace surd {

Theory read_letf(Terms& terms, const SourcePtr& file, const Limits& limits) {
  return letf::TermWriter(terms, file, limits).read();
}

}  // namespace surd
