#include "random/generator.hpp"

#include <algorithm>

#include "random/expressions.hpp"

namespace surd::random {
namespace {

constexpr std::size_t kUsualRoots = 3;
/// So many attempts at a definition insist that it is not dull.
constexpr int kChoosyAttempts = 12;

class Generator {
 public:
  Generator(std::uint64_t seed, Language language, const GeneratorOptions& options)
      : options_(options),
        dice_(2 * seed + (language == Language::Pvs ? 0 : 1)),
        namer_(dice_, language, dice_.percent(options.clash_percent)),
        expressions_(dice_, namer_, language,
                     dice_.percent(options.safe_percent / (language == Language::Pvs ? 1 : 3))),
        program_{language} {
    if (dice_.below(6) != 0) options_.roots = std::min(options_.roots, kUsualRoots);
  }

  Program run() {
    for (int left = dice_.one_of({1, 1, 2, 2, 2, 3, 3, 4, 5}); left > 0; --left) add_definition(left == 1);
    return program_;
  }

 private:
  void add_definition(bool last) {
    const std::string name = namer_.function(globals_, names_);
    Shape result = dice_.percent(15) ? expressions_.tuple_shape(1) : expressions_.any_shape();
    if (last && dice_.percent(85)) result = {Sort::Bool};
    const int count = !last && dice_.percent(10) ? 0 : dice_.one_of({1, 1, 2, 2, 2, 3, 3, 4});
    // Bodies get smaller until one keeps to the bounds.
    for (int attempt = 0;; ++attempt) {
      const int size = options_.size * static_cast<int>(last ? 4 + dice_.below(5) : 2 + dice_.below(4)) / 6;
      program_.definitions.push_back(definition(name, result, count, size * 20 / (20 + attempt)));
      if (acceptable(last, attempt < kChoosyAttempts)) break;
      program_.definitions.pop_back();
    }
    globals_.declare({name, result, program_.definitions.back().parameters, true});
  }

  bool acceptable(bool last, bool choosy) {
    Terms terms;
    const Function& function = *lower(terms, program_).back();
    const Measure most = measure(terms, function);
    if (most.roots > options_.roots || most.degree > options_.degree) return false;
    if (!choosy || !last) return true;
    const std::size_t count = program_.definitions.size();
    const bool calls =
        count == 1 || mentions(program_.definitions.back().body, program_.definitions[count - 2].name);
    return calls && !function.body->exact() && most.degree > 0 && most.roots + 2 >= options_.roots;
  }

  Definition definition(const std::string& name, const Shape& result, int count, int size) {
    Definition made{name};
    Scope scope = globals_;
    std::vector<std::string> taken;
    for (int i = 0; i < count; ++i) {
      Shape shape = expressions_.any_shape();
      if (i == 0 && shape.sort == Sort::Bool) shape = {};
      Parameter parameter{namer_.variable(scope, shape, taken), shape};
      scope.declare({parameter.name, parameter.shape});
      if (program_.language == Language::Pvs && parameter.shape == Shape{}) {
        restrict(parameter, made.parameters, scope);
      }
      made.parameters.push_back(std::move(parameter));
    }
    made.body = expressions_.of_shape(result, scope, size);
    return made;
  }

  void restrict(Parameter& parameter, const std::vector<Parameter>& earlier, Scope& scope) {
    if (dice_.percent(45)) return;
    Expr known = named(parameter.name);
    Form relation = Form::NotEqual;
    if (dice_.percent(70)) {
      parameter.subtype =
          dice_.one_of({"posreal", "posreal", "nnreal", "nnreal", "nnreal", "nzreal", "Sign"});
      if (parameter.subtype == "posreal") relation = Form::Greater;
      if (parameter.subtype == "nnreal") relation = Form::GreaterEq;
    } else {
      relation = dice_.one_of({Form::Less, Form::LessEq, Form::Greater, Form::GreaterEq, Form::NotEqual});
      const Expr limit = bound(earlier);
      parameter.condition = {.form = relation, .args = {known, limit}, .other_spelling = dice_.percent(30)};
      const bool below = relation == Form::Less || relation == Form::LessEq;
      known = {Form::Sub, {below ? limit : known, below ? known : limit}};
    }
    if (relation != Form::NotEqual) scope.nonnegative.push_back(known);
    if (relation != Form::LessEq && relation != Form::GreaterEq) scope.nonzero.push_back(known);
  }

  Expr bound(const std::vector<Parameter>& earlier) {
    std::vector<Expr> choices{literal("1"), literal("2"), {Form::Neg, {literal("1")}}};
    for (const Parameter& parameter : earlier) {
      if (parameter.shape.sort != Sort::Real) continue;
      const Expr x = named(parameter.name);
      choices.insert(choices.end(), {x, x, x, x, {Form::Mul, {x, x}}, {Form::Add, {x, literal("1")}}});
      if (parameter.subtype == "posreal") choices.push_back({Form::Div, {literal("1"), x}});
      if (parameter.subtype == "nnreal") choices.push_back({Form::Sqrt, {x}});
    }
    return dice_.among(choices);
  }

  GeneratorOptions options_;
  Dice dice_;
  Namer namer_;
  Expressions expressions_;
  Program program_;
  Scope globals_;
  std::vector<std::string> names_;
};

}  // namespace

Program generate(std::uint64_t seed, Language language, const GeneratorOptions& options) {
  return Generator(seed, language, options).run();
}

}  // namespace surd::random
