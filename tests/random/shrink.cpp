#include "random/shrink.hpp"

#include <algorithm>
#include <set>

namespace surd::random {
namespace {

void collect(Expr& expr, std::vector<Expr*>& all) {
  all.push_back(&expr);
  for (Expr& arg : expr.args) collect(arg, all);
}

/// Every expression, each before its parts.
std::vector<Expr*> expressions_of(Program& program) {
  std::vector<Expr*> all;
  for (Definition& definition : program.definitions) {
    for (Parameter& parameter : definition.parameters) {
      if (parameter.condition) collect(*parameter.condition, all);
    }
    collect(definition.body, all);
  }
  return all;
}

void collect(Pattern& pattern, std::vector<std::string*>& all) {
  if (!pattern.name.empty()) all.push_back(&pattern.name);
  for (Pattern& part : pattern.parts) collect(part, all);
}

/// Every place where a name is bound or used.
std::vector<std::string*> names_of(Program& program) {
  std::vector<std::string*> all;
  for (Definition& definition : program.definitions) {
    all.push_back(&definition.name);
    for (Parameter& parameter : definition.parameters) all.push_back(&parameter.name);
  }
  for (Expr* expr : expressions_of(program)) {
    if (expr->form == Form::Name) all.push_back(&expr->text);
    collect(expr->pattern, all);
  }
  return all;
}

std::size_t weight(const Shape& shape) {
  std::size_t total = 1;
  for (const Shape& part : shape.parts) total += weight(part);
  return total;
}

/// Nodes first, then ornaments. Each step must lower it, so shrinking ends.
std::pair<std::size_t, std::size_t> weight(Program& program) {
  std::size_t nodes = 0;
  std::size_t ornaments = 0;
  for (const Definition& definition : program.definitions) {
    for (const Parameter& parameter : definition.parameters) {
      nodes += weight(parameter.shape);
      ornaments += parameter.subtype.size();
    }
  }
  for (const Expr* expr : expressions_of(program)) {
    ++nodes;
    ornaments += expr->other_spelling ? 1 : 0;
    if (expr->form == Form::Literal && expr->text != "0" && expr->text != "1") ornaments += expr->text.size();
  }
  for (const std::string* name : names_of(program)) ornaments += name->size();
  return {nodes, ornaments};
}

std::vector<Expr> replacements(Expr expr, const Program& program) {
  std::vector<Expr> options{literal("0"), literal("1"), literal("2"), {Form::True}, {Form::False}};
  std::set<std::string> variables;
  for (const Definition& definition : program.definitions) {
    std::vector<std::string> names;
    names.reserve(definition.parameters.size());
    for (const Parameter& parameter : definition.parameters) names.push_back(parameter.name);
    variables.insert(names.begin(), names.end());
    if (expr.text == definition.name && expr.args.size() == names.size()) {
      options.push_back(substitute(definition.body, names, expr.args));
    }
  }
  for (const std::string& variable : variables) options.push_back(named(variable));
  std::vector<Expr*> parts;
  for (Expr& arg : expr.args) collect(arg, parts);
  for (const Expr* part : parts) options.push_back(*part);
  if (expr.form == Form::Let && expr.pattern.parts.empty()) {
    options.push_back(substitute(expr.args[1], {expr.pattern.name}, {expr.args[0]}));
  }
  if (expr.form == Form::Let && expr.args[0].form == Form::Tuple && !expr.pattern.parts.empty()) {
    for (std::size_t i = 0; i < expr.pattern.parts.size(); ++i) {
      options.push_back({.form = Form::Let,
                         .args = {expr.args[0].args[i], expr.args[1]},
                         .pattern = expr.pattern.parts[i]});
    }
  }
  expr.other_spelling = false;
  options.push_back(std::move(expr));
  return options;
}

class Shrinker {
 public:
  Shrinker(Program program, const std::function<bool(const Program&)>& still_fails)
      : best_(std::move(program)), still_fails_(still_fails) {}

  Program run() {
    do {
      improved_ = false;
      drop_definitions();
      simplify_expressions();
      for (std::size_t i = 0; i < best_.definitions.size(); ++i) {
        for (std::size_t j = best_.definitions[i].parameters.size(); j-- > 0;) simplify_parameter(i, j);
      }
      simplify_names();
    } while (improved_);
    return best_;
  }

 private:
  /// Keeps a change if the program gets lighter and still fails.
  bool attempt(const std::function<void(Program&)>& change) {
    Program candidate = best_;
    change(candidate);
    if (weight(candidate) >= weight(best_) || !well_typed(candidate) || !still_fails_(candidate))
      return false;
    best_ = std::move(candidate);
    improved_ = true;
    return true;
  }

  void drop_definitions() {
    for (auto i = std::ssize(best_.definitions); i-- > 0;) {
      attempt([&](Program& program) { program.definitions.erase(program.definitions.begin() + i); });
    }
  }

  void simplify_expressions() {
    for (std::size_t i = 0; i < expressions_of(best_).size(); ++i) {
      for (const Expr& option : replacements(*expressions_of(best_)[i], best_)) {
        if (attempt([&](Program& program) { *expressions_of(program)[i] = option; })) break;
      }
    }
  }

  void simplify_parameter(std::size_t owner, std::size_t position) {
    const auto parameter = [&](Program& program) -> Parameter& {
      return program.definitions[owner].parameters[position];
    };
    if (attempt([&](Program& program) { drop_parameter(program, owner, position); })) return;
    attempt([&](Program& program) { parameter(program).subtype.clear(); });
    attempt([&](Program& program) { parameter(program).condition.reset(); });
    for (unsigned part = 0; part < parameter(best_).shape.parts.size(); ++part) {
      attempt([&](Program& program) { keep_part(program, owner, position, part); });
    }
  }

  /// The calls of a definition, inner ones first, so that changing one leaves the rest in place.
  static std::vector<Expr*> calls_of(Program& program, const Definition& definition) {
    std::vector<Expr*> calls = expressions_of(program);
    std::erase_if(calls,
                  [&](const Expr* expr) { return expr->text != definition.name || expr->args.empty(); });
    std::reverse(calls.begin(), calls.end());
    return calls;
  }

  static void drop_parameter(Program& program, std::size_t owner, std::size_t position) {
    Definition& definition = program.definitions[owner];
    const auto offset = static_cast<std::ptrdiff_t>(position);
    for (Expr* call : calls_of(program, definition)) call->args.erase(call->args.begin() + offset);
    definition.parameters.erase(definition.parameters.begin() + offset);
  }

  /// Passes one part of a tuple in place of the whole.
  static void keep_part(Program& program, std::size_t owner, std::size_t position, unsigned part) {
    Definition& definition = program.definitions[owner];
    Parameter& parameter = definition.parameters[position];
    parameter.shape = Shape(parameter.shape.parts[part]);
    std::vector<Expr*> uses;
    collect(definition.body, uses);
    std::erase_if(uses, [&](const Expr* use) {
      return use->form != Form::Project || use->args[0].text != parameter.name;
    });
    std::reverse(uses.begin(), uses.end());
    for (Expr* use : uses) *use = named(parameter.name);
    for (Expr* call : calls_of(program, definition)) {
      Expr& arg = call->args[position];
      arg = arg.form == Form::Tuple ? Expr(arg.args[part]) : Expr{Form::Project, {arg}, "", part};
    }
  }

  void simplify_names() {
    for (std::size_t i = 0; i < names_of(best_).size(); ++i) {
      std::set<std::string> used;
      for (const std::string* name : names_of(best_)) used.insert(*name);
      const std::string letters = i == 0 ? "fghkm" : "xyzabcduvw";
      const auto free =
          std::find_if(letters.begin(), letters.end(), [&](char c) { return !used.contains({c}); });
      if (free == letters.end()) continue;
      const std::string old = *names_of(best_)[i];
      attempt([&](Program& program) {
        for (std::string* name : names_of(program)) {
          if (*name == old) name->assign(1, *free);
        }
      });
    }
  }

  Program best_;
  const std::function<bool(const Program&)>& still_fails_;
  bool improved_ = false;
};

}  // namespace

Program shrink(Program program, const std::function<bool(const Program&)>& still_fails) {
  return Shrinker(std::move(program), still_fails).run();
}

}  // namespace surd::random
