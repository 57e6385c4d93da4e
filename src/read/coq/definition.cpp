#include "read/coq/definition.hpp"

#include <fmt/core.h>

#include "read/coq/checker.hpp"
#include "read/coq/parser.hpp"
#include "read/imports.hpp"

namespace surd::coq {
namespace {

class DefinitionReader {
 public:
  DefinitionReader(Session& session, const SourcePtr& file, const Environment& visible, bool local)
      : session_(session),
        file_(file),
        resolver_(session, file, visible),
        inference_(session.terms),
        checker_(session, file, resolver_, inference_),
        local_(local) {}

  Entity read(const DefinitionSyntax& syntax) {
    const bool sorted = syntax.result != nullptr && resolver_.is_sort(*syntax.result);
    const bool plain = syntax.binders.empty() && syntax.lambdas.empty();
    if (sorted && !plain) refuse_type(syntax, "it has parameters");
    if (sorted || (plain && syntax.result == nullptr && resolver_.is_type(*syntax.body)))
      return alias(syntax);
    return function(syntax);
  }

 private:
  struct Parameter {
    const Draft* variable;
    std::optional<std::string_view> scope;  ///< Nothing where the type is inferred.
  };

  [[noreturn]] void refuse_type(const DefinitionSyntax& syntax, std::string_view why) const {
    fail(file_, syntax.name, fmt::format("'{}' is a type that surd does not read: {}", syntax.name, why));
  }

  Type alias(const DefinitionSyntax& syntax) {
    try {
      return resolver_.type(*syntax.body, {syntax.result != nullptr ? kTypeScope : ""});
    } catch (const Error& error) {
      const bool own = error.where().file == file_ && error.where().offset > place(file_, syntax.name).offset;
      if (!own) throw;
      throw Error(error.fault(), error.where(),
                  fmt::format("'{}' is a type that surd does not read: {}", syntax.name, error.what()));
    }
  }

  void add_parameters(const std::vector<Binders>& groups) {
    for (const Binders& group : groups) {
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

  /// Adds the parameters after "fun", and returns the body's shape and scope.
  std::pair<Shape*, std::string_view> add_lambdas(const DefinitionSyntax& syntax) {
    if (syntax.result == nullptr) {
      add_parameters(syntax.lambdas);
      return {inference_.unknown(), {}};
    }
    const Expr* result = syntax.result;
    std::vector<std::pair<const Expr*, Type>> domains;
    for (const Binders& group : syntax.lambdas) {
      for (const Expr* pattern : group.patterns) {
        if (result->key != "_ -> _")
          fail(file_, pattern->token, "the stated type has no place for this parameter");
        domains.emplace_back(pattern, resolver_.type((*result)[0]));
        result = result->parts[1];
      }
    }
    Shape* shape = inference_.of(resolver_.type(*result));
    const std::string_view scope = domains.empty() ? resolver_.scope_of_type(*result) : "";
    std::size_t next = parameters_.size();
    add_parameters(syntax.lambdas);
    for (const auto& [pattern, type] : domains) {
      checker_.require(*pattern, parameters_[next++].variable->shape, inference_.of(type));
    }
    return {shape, scope};
  }

  Callable function(const DefinitionSyntax& syntax) {
    refuse_proposition(file_, *syntax.body);
    add_parameters(syntax.binders);
    const auto [shape, scope] = add_lambdas(syntax);
    // Coq hands the result's scope down through neither a pattern binder nor a "fun".
    const Draft* body = checker_.check(*syntax.body, shape, {bindings_.empty() ? scope : ""});

    Lowering lower(session_.terms, inference_, file_, session_.limits);
    Function function;
    function.name = syntax.name;
    function.local = local_;
    function.theory = file_->stem();
    function.location = place(file_, syntax.name);
    std::vector<std::string_view> scopes;
    for (const Parameter& parameter : parameters_) {
      Type type = function.parameters.emplace_back(lower(*parameter.variable))->type;
      scopes.push_back(parameter.scope.value_or(type->is_real()   ? kRealScope
                                                : type->is_bool() ? kBoolScope
                                                                  : ""));
    }
    function.body = lower(*checker_.under(bindings_, body));
    return {session_.terms.define(std::move(function)), std::move(scopes)};
  }

  Session& session_;
  const SourcePtr& file_;
  Resolver resolver_;
  Inference inference_;
  Checker checker_;
  std::vector<Parameter> parameters_;
  Checker::Bindings bindings_;
  bool local_;
};

}  // namespace

Entity read_definition(Session& session, const SourcePtr& file, const Environment& visible,
                       const Sentence& sentence) {
  ExprPool pool;
  return DefinitionReader(session, file, visible, sentence.local)
      .read(parse_definition(file, sentence, session.limits, pool));
}

}  // namespace surd::coq
