#include "read/coq/definition.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/crossing.hpp"
#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "read/coq/checker.hpp"
#include "read/coq/parser.hpp"

namespace surd::coq {
namespace {

/// Whether one of two tests holds exactly where the other does not, by their form alone.
bool are_opposite(Term a, Term b) {
  if ((a->op == Op::Not && a->args[0] == b) || (b->op == Op::Not && b->args[0] == a)) return true;
  if (!is_comparison(a->op) || !is_comparison(b->op)) return false;
  const auto oriented = [](Term test) {
    if (test->op != Op::Greater && test->op != Op::GreaterEq) return std::pair{test->op, test->args};
    return std::pair{test->op == Op::Greater ? Op::Less : Op::LessEq, TermList{test->args[1], test->args[0]}};
  };
  const auto [op, sides] = oriented(a);
  const auto [other, others] = oriented(b);
  if (op == Op::Equal || op == Op::NotEqual)
    return other == (op == Op::Equal ? Op::NotEqual : Op::Equal) && sides == others;
  return other == (op == Op::Less ? Op::LessEq : Op::Less) && sides == TermList{others[1], others[0]};
}

class DefinitionReader {
 public:
  DefinitionReader(Session& session, const Source& source, const Home& home, const Sentence& sentence,
                   bool let)
      : session_(session),
        source_(source),
        home_(home),
        local_(sentence.local),
        let_(let),
        resolver_(session),
        inference_(session.types),
        allowance_(sentence.tokens.size()),
        checker_(session, resolver_, inference_, allowance_),
        lower_(session, inference_, allowance_) {}

  Entity read(const DefinitionSyntax& syntax) {
    if (syntax.recursive) return function(syntax);
    const bool sorted = syntax.result != nullptr && resolver_.is_sort(*syntax.result);
    const bool plain = syntax.binders.empty() && syntax.lambdas.empty();
    if (sorted && !plain) source_.refuse(syntax.name, not_a_type(syntax, "it has parameters"));
    if (sorted || (plain && syntax.result == nullptr && resolver_.is_type(*syntax.body)))
      return alias(syntax);
    return function(syntax);
  }

  Callable decider(const DefinitionSyntax& syntax) {
    if (syntax.body->kind != Expr::Kind::Decision) refuse(*syntax.body, outside("this kind of decider"));
    add_parameters(syntax.binders);
    Shape* prop = inference_.of(session_.types.proposition());
    const Draft* left = checker_.under(bindings_, checker_.check((*syntax.body)[0], prop, {kTypeScope}));
    const Draft* right = checker_.under(bindings_, checker_.check((*syntax.body)[1], prop, {kTypeScope}));
    Callable callable = finish(syntax.name, left, session_.types.decision());
    Substitution dag(session_.terms);
    if (!are_opposite(dag(callable.function->body), dag(lower_(*right))))
      refuse(*syntax.body, outside("a decider whose two sides are not a test and its negation"));
    return callable;
  }

 private:
  struct Parameter {
    const Draft* variable;                  ///< Null for a proof.
    std::optional<std::string_view> scope;  ///< Nothing where the type is inferred.
  };

  static std::string not_a_type(const DefinitionSyntax& syntax, std::string_view why) {
    return fmt::format("'{}' is a type that surd does not read: {}", syntax.name, why);
  }

  TypeName alias(const DefinitionSyntax& syntax) {
    try {
      return {resolver_.signature(*syntax.body, {syntax.result != nullptr ? kTypeScope : ""})};
    } catch (const Error& error) {
      const Location name = place(source_.file, syntax.name);
      if (error.where().file != name.file || error.where().offset <= name.offset) throw;
      if (error.is_unsupported()) throw Error::unsupported(error.where(), not_a_type(syntax, error.what()));
      throw Error(error.fault(), error.where(), not_a_type(syntax, error.what()));
    }
  }

  void add_parameters(const std::vector<Binders>& groups) {
    for (const Binders& group : groups) {
      if (group.type != nullptr && resolver_.is_proposition(*group.type)) {
        checker_.pass_over(*group.type);
        for (const Expr* name : group.patterns) resolver_.bind(*name, nullptr);
        parameters_.insert(parameters_.end(), group.patterns.size(), {nullptr, ""});
        continue;
      }
      // The type is read before its names are bound: (R r : R) is two reals.
      Shape* shape = group.type != nullptr ? inference_.of(resolver_.type(*group.type)) : nullptr;
      std::optional<std::string_view> scope;
      if (group.type != nullptr) scope = resolver_.scope_of_type(*group.type);
      for (const Expr* pattern : group.patterns) {
        Shape* own = shape != nullptr ? shape : inference_.unknown();
        parameters_.push_back({checker_.parameter(*pattern, own, bindings_), scope});
      }
    }
  }

  /// For a body that is a function with arguments to come: their types.
  std::vector<const CoqType*> missing_arguments(const Expr& written) {
    Scopes scopes;
    const Expr& body = written.kind == Expr::Kind::Notation ? written : resolver_.expand(written, scopes);
    const std::optional<Entity> entity = resolver_.find(body.head());
    std::vector<const CoqType*> types;
    if (const auto* callable = held<Callable>(entity)) {
      types = callable->function->coq->parameters;
      for (const Assumed* assumed : callable->assumed) {
        if (assumed->open) types.erase(types.begin());
      }
    } else if (const auto* projection = held<Projection>(entity)) {
      types = {projection->type};
    } else if (const auto* constructor = held<Constructor>(entity)) {
      for (const CoqType::Field& field : constructor->type->fields) types.push_back(field.type);
    } else if (const Standard* known = standard_in(entity); known != nullptr) {
      for (const char sort : known->operands)
        types.push_back(sort == 'r'   ? session_.types.real()
                        : sort == 'b' ? session_.types.boolean()
                                      : nullptr);
    }
    const std::size_t given =
        std::min(body.kind == Expr::Kind::Apply ? body.parts.size() - 1 : 0, types.size());
    types.erase(types.begin(), types.begin() + static_cast<std::ptrdiff_t>(given));
    if (std::find(types.begin(), types.end(), nullptr) != types.end())
      refuse(body, outside("a function as a value"));
    return types;
  }

  Callable function(const DefinitionSyntax& syntax) {
    add_parameters(syntax.binders);
    Signature stated = syntax.result != nullptr ? resolver_.signature(*syntax.result) : Signature{nullptr};
    // Coq hands the result's scope down through neither a pattern binder nor a "fun".
    const bool scoped = syntax.result != nullptr && stated.domains.empty() && bindings_.empty();
    const std::string_view scope = scoped ? resolver_.scope_of_type(*syntax.result) : "";
    std::size_t next = parameters_.size();
    add_parameters(syntax.lambdas);
    for (; stated.result != nullptr && next < parameters_.size(); ++next) {
      const Draft* variable = parameters_[next].variable;
      if (stated.domains.empty() || variable == nullptr) {
        fail(variable != nullptr ? *variable->at : *syntax.result,
             "the stated type has no place for this parameter");
      }
      checker_.require(*variable->at, variable->shape, inference_.of(stated.domains.front()));
      stated.domains.erase(stated.domains.begin());
    }
    std::vector<const Expr*> arguments;
    for (const CoqType* type :
         stated.result != nullptr || syntax.recursive ? stated.domains : missing_arguments(*syntax.body)) {
      parameters_.push_back({checker_.named("x", *syntax.body, inference_.of(type)), {}});
      arguments.push_back(&resolver_.given(*syntax.body, parameters_.back().variable));
    }
    Shape* shape = stated.result != nullptr ? inference_.of(stated.result) : inference_.unknown();
    if (syntax.recursive) enter_fixpoint(syntax, shape);
    const Draft* body =
        checker_.under(bindings_, checker_.check(resolver_.applied(*syntax.body, arguments), shape, {scope}));
    if (body->note == Draft::Note::ThreeWay) refuse(*body->at, outside("a decision as a value"));
    return finish(syntax.name, body, nullptr);
  }

  void enter_fixpoint(const DefinitionSyntax& syntax, Shape* result) {
    fixpoint_ = {syntax.name, &source_, {}, {}, result, nullptr};
    for (const Parameter& parameter : parameters_) {
      if (parameter.variable == nullptr)
        source_.refuse(syntax.name, outside("a Fixpoint with a proof for a parameter"));
      fixpoint_.parameters.push_back(parameter.variable);
      fixpoint_.scopes.push_back(parameter.scope.value_or(""));
      if (syntax.counter != nullptr && parameter.variable->name == syntax.counter->token)
        fixpoint_.counter = parameter.variable;
    }
    checker_.enter(fixpoint_);
  }

  bool is_fixpoint() const { return fixpoint_.source != nullptr; }

  /// Sets the function's counter, and gives the Fixpoint's calls of itself a callee for the time being.
  const Function* stand_in(Function& function, const Draft& body) {
    if (fixpoint_.counter == nullptr || lower_.type_of(*fixpoint_.counter) != session_.types.natural())
      source_.refuse(fixpoint_.name, outside("a Fixpoint that does not match on a parameter of type nat"));
    const TermList& all = function.parameters;
    function.counter = std::find(all.begin(), all.end(), lower_(*fixpoint_.counter)) - all.begin();
    Function heading;
    for (const Draft* parameter : fixpoint_.parameters) heading.parameters.push_back(lower_(*parameter));
    heading.body = session_.terms.variable(std::string(fixpoint_.name), lower_.type_of(body)->plain);
    heading.coq = std::make_shared<CoqForm>();
    const Function* made = session_.terms.define(std::move(heading));
    for (Draft* call : fixpoint_.calls) call->callee = made;
    return made;
  }

  const Function* define_fixpoint(Function function, const Function* stand_in) {
    if (function.coq->twin) {
      source_.refuse(fixpoint_.name,
                     outside("a Fixpoint that uses records, options, enumerations, propositions or "
                             "a match on several values"));
    }
    const Function* made = define_recursive(session_.terms, std::move(function), stand_in);
    require_descent(session_.terms, *made, 0);
    return made;
  }

  /// Puts what it uses of the open Sections before the parameters, as Coq does when they end.
  Callable finish(std::string_view name, const Draft* body, const CoqType* result) {
    Callable callable{};
    std::vector<Parameter> all;
    for (const Assumed* assumed : session_.section) {
      const auto used = checker_.assumed().find(assumed);
      if (used == checker_.assumed().end()) continue;
      callable.assumed.push_back(assumed);
      all.push_back({used->second, assumed->scope});
    }
    all.insert(all.end(), parameters_.begin(), parameters_.end());
    Function function;
    CoqForm form{home_.name(name)};
    for (const Parameter& parameter : all) {
      const CoqType* type = parameter.variable != nullptr ? lower_.type_of(*parameter.variable) : nullptr;
      form.parameters.push_back(type);
      form.twin = form.twin || type == nullptr;
      callable.scopes.push_back(type == nullptr ? "" : parameter.scope.value_or(scope_of(type)));
      if (type == nullptr) continue;
      if (!type->is_data())
        refuse(*parameter.variable->at, outside("a proposition or a decision as a value"));
      function.parameters.push_back(lower_(*parameter.variable));
    }
    const Function* itself = is_fixpoint() ? stand_in(function, *body) : nullptr;
    function.body = lower_(*body);
    form.result = result != nullptr ? result : lower_.type_of(*body);
    form.twin = form.twin || form.result->own;
    form.store = session_.types.store();
    checker_.describe(form, lower_);
    callable.inlined = form.result == session_.types.decision() || let_;
    function.name = name;
    function.local = local_;
    function.theory =
        home_.module + (home_.prefix.empty() ? "" : "." + home_.prefix.substr(0, home_.prefix.size() - 1));
    function.origin = home_.file ? Origin::User : Origin::Library;
    if (home_.file) function.location = place(source_.file, name);
    function.coq = std::make_shared<CoqForm>(std::move(form));
    callable.function = is_fixpoint() ? define_fixpoint(std::move(function), itself)
                                      : session_.terms.define(std::move(function));
    require_only_quotients_cross(*callable.function);
    return callable;
  }

  Session& session_;
  const Source& source_;
  const Home& home_;
  bool local_;
  bool let_;  ///< It ends with its Section.
  Resolver resolver_;
  Inference inference_;
  Allowance allowance_;
  Checker checker_;
  Lowering lower_;
  std::vector<Parameter> parameters_;
  Checker::Bindings bindings_;
  Checker::Fixpoint fixpoint_{};
};

}  // namespace

Entity read_definition(Session& session, const Source& source, const Home& home, const Sentence& sentence,
                       bool let) {
  ExprPool pool;
  return DefinitionReader(session, source, home, sentence, let)
      .read(Parser(source, sentence, session.limits, pool).definition());
}

Callable read_decider(Session& session, const Source& source, const Home& home, const Sentence& sentence) {
  if (!session.section.empty()) source.refuse(sentence[1].text, outside("a decider under Variables"));
  ExprPool pool;
  return DefinitionReader(session, source, home, sentence, false)
      .decider(Parser(source, sentence, session.limits, pool).decider());
}

bool may_be_decider(const Sentence& sentence) {
  for (std::size_t i = 0; i < sentence.tokens.size() && !sentence[i].is(":="); ++i) {
    if (sentence[i].is("}") && sentence[i + 1].is("+") && sentence[i + 2].is("{")) return true;
  }
  return false;
}

}  // namespace surd::coq
