#include "read/coq/builtin.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "core/rewrite.hpp"
#include "read/coq/definition.hpp"
#include "read/coq/inductive.hpp"

namespace surd::coq {
namespace {

constexpr std::array<std::string_view, 8> kBuiltinDefinitions{
    "Delta (a : nonzeroreal) (b c : R) := Rsqr b - 4 * a * c",
    "Delta_is_pos (a : nonzeroreal) (b c : R) := 0 <= Delta a b c",
    "sol_x1 (a : nonzeroreal) (b c : R) := (- b + sqrt (Delta a b c)) / (2 * a)",
    "sol_x2 (a : nonzeroreal) (b c : R) := (- b - sqrt (Delta a b c)) / (2 * a)",
    "dist_euc (x0 y0 x1 y1 : R) := sqrt (Rsqr (x0 - x1) + Rsqr (y0 - y1))",
    "xt (x tx : R) := x + tx",
    "yt (y ty : R) := y + ty",
    "R_dist (x y : R) := Rabs (x - y)",
};

/// The sentence that declares a Builtin.
std::string builtin_text(std::string_view name) {
  for (const std::string_view text : kBuiltinDefinitions) {
    if (text.substr(0, text.find(' ')) == name) return fmt::format("Definition {}.", text);
  }
  // The others are the parts of a real with a proof about its sign.
  if (name.starts_with("mk")) name.remove_prefix(2);
  if (name.starts_with("cond_")) name.remove_prefix(sizeof "cond");
  name = name.substr(0, name.find("real"));
  return fmt::format("Record {0}real := mk{0}real {{ {0} :> R; cond_{0} : True }}.", name);
}

Primitive primitive_named(std::string_view name) {
  static const Table<Primitive> kPrimitives{{"S", Primitive::Successor}, {"pred", Primitive::Predecessor},
                                            {"add", Primitive::Sum},     {"sub", Primitive::Difference},
                                            {"mul", Primitive::Product}, {"INR", Primitive::Real}};
  return kPrimitives.at(std::string(name));
}

/// Rmin, Rmax, Rabs or Rsqr, with the body that the standard library gives it; or a primitive.
Function library_function(Terms& terms, const Standard& standard) {
  Function function;
  function.name = standard.name;
  function.theory = standard.module.substr(standard.module.find('.') + 1);
  function.origin = Origin::Library;
  if (standard.is_of_nat()) {
    function.primitive = primitive_named(standard.name);
    for (std::size_t i = 0; i < standard.operands.size(); ++i)
      function.parameters.push_back(terms.variable("n", terms.natural()));
    function.body =
        terms.variable(function.name, function.primitive == Primitive::Real ? terms.real() : terms.natural());
  } else if (standard.operands.size() == 1) {
    Term r = terms.variable("r", terms.real());
    function.parameters = {r};
    function.body =
        standard.name == "Rsqr"
            ? terms.make(Op::Mul, {r, r})
            : terms.make(Op::If, {terms.make(Op::Less, {r, terms.integer(0)}), terms.make(Op::Neg, {r}), r});
  } else {
    Term x = terms.variable("x", terms.real());
    Term y = terms.variable("y", terms.real());
    Term test = terms.make(Op::LessEq, {x, y});
    function.parameters = {x, y};
    function.body = terms.make(Op::If, standard.name == "Rmin" ? TermList{test, x, y} : TermList{test, y, x});
  }
  return function;
}

Callable library_callable(Session& session, const Standard& standard) {
  Function function = library_function(session.terms, standard);
  const std::size_t count = function.parameters.size();
  const CoqType* operand = standard.is_of_nat() ? session.types.natural() : session.types.real();
  CoqForm form{{nullptr, function.theory, function.name},
               std::vector(count, operand),
               function.body->type->is_real() ? session.types.real() : operand};
  form.store = session.types.store();
  function.coq = std::make_shared<CoqForm>(std::move(form));
  return {session.terms.define(std::move(function)),
          std::vector(count, standard.is_of_nat() ? kNatScope : kRealScope)};
}

void read_builtin(Session& session, const Standard& standard) {
  Environment visible = library_environment("Reals").value();
  visible.set_scope(kTypeScope, true);
  visible.set_scope(kRealScope, true);
  const Home home{nullptr, std::string(standard.module.substr(standard.module.find('.') + 1)), ""};
  const Source source{
      std::make_shared<SourceFile>(fmt::format("<{}>", standard.name), builtin_text(standard.name)),
      &visible};
  const Lexicon lexicon;
  const Sentence sentence = Splitter(source.file, lexicon).next().value();
  if (sentence[0].is("Record")) {
    for (auto& [name, entity] : read_inductive(session, source, home, sentence))
      session.library.emplace(name, std::move(entity));
  } else {
    session.library.emplace(standard.name, read_definition(session, source, home, sentence));
  }
}

}  // namespace

const Entity& library_entity(Session& session, const Standard& standard) {
  if (!session.library.contains(standard.name)) {
    if (standard.form == Standard::Form::Library) {
      session.library.emplace(standard.name, library_callable(session, standard));
    } else {
      // It is declared outside the Sections in which it is first used.
      std::vector<Assumed*> open = std::exchange(session.section, {});
      read_builtin(session, standard);
      session.section = std::move(open);
    }
  }
  return session.library.find(standard.name)->second;
}

const Function* equality_on(Session& session, const CoqType* type) {
  const Function*& known = session.equalities[type];
  if (known != nullptr) return known;
  Terms& terms = session.terms;
  Function function;
  function.name = "equal";
  function.origin = Origin::Library;
  function.parameters = {terms.variable("u", type->plain), terms.variable("v", type->plain)};
  const TermList left = scalars(terms, function.parameters[0]);
  const TermList right = scalars(terms, function.parameters[1]);
  for (std::size_t i = 0; i < left.size(); ++i) {
    Term same = terms.make(Op::Equal, {left[i], right[i]});
    function.body = i == 0 ? same : terms.make(Op::And, {function.body, same});
  }
  CoqForm form{{nullptr, "Logic", "eq"}, {type, type}, session.types.proposition()};
  if (type->own) form.types = {type};
  form.twin = form.equality = true;
  form.store = session.types.store();
  function.coq = std::make_shared<CoqForm>(std::move(form));
  return known = terms.define(std::move(function));
}

}  // namespace surd::coq
