#include "read/coq/inductive.hpp"

#include <algorithm>

#include "read/coq/parser.hpp"
#include "read/coq/resolver.hpp"

namespace surd::coq {
namespace {

/// Null if it is no type of data that surd reads.
const CoqType* data_type(Resolver& resolver, const Expr* type) {
  try {
    return type != nullptr ? resolver.type(*type) : nullptr;
  } catch (const Error&) {
    return nullptr;
  }
}

/// A type that speaks of a Section's variables gets parameters when the Section ends.
void require_no_variables(const Resolver& resolver, const Source& source, const Sentence& sentence) {
  for (const Token& token : sentence.tokens) {
    const Expr name{Expr::Kind::Name, 1, token.text, {}, {}, &source};
    const std::optional<Entity> entity = token.is_word() ? resolver.find(name) : std::nullopt;
    const auto* opaque = held<Opaque>(entity);
    if (!entity || (opaque != nullptr && opaque->keyword.data() == sentence[0].text.data())) continue;
    if (!resolver.mentioned(name).empty()) refuse(name, outside("a type with parameters"));
  }
}

}  // namespace

Declared read_inductive(Session& session, const Source& source, const Home& home, const Sentence& sentence) {
  if (sentence[0].is_any({"Class", "CoInductive"})) source.refuse(sentence[0].text, outside("this type"));
  ExprPool pool;
  const InductiveSyntax syntax = Parser(source, sentence, session.limits, pool).inductive();
  Resolver resolver(session);
  if (!session.section.empty()) require_no_variables(resolver, source, sentence);
  std::vector<CoqName> constructors;
  std::vector<CoqType::Field> fields;
  for (const InductiveSyntax::Constructor& constructor : syntax.constructors) {
    constructors.push_back(home.name(constructor.name));
    for (const InductiveSyntax::Field& field : constructor.fields) {
      const bool projected = !field.name.empty() && field.name != "_";
      fields.push_back(
          {projected ? home.name(field.name) : CoqName{}, data_type(resolver, field.type), field.coercion});
    }
  }
  const bool has_data =
      std::any_of(fields.begin(), fields.end(), [](const auto& field) { return field.type; });
  if (!fields.empty() && (constructors.size() > 1 || !has_data))
    source.refuse(syntax.name, outside("this type"));
  const CoqType* type =
      session.types.declare(home.name(syntax.name), std::move(constructors), std::move(fields));
  Declared declared{{std::string(syntax.name), TypeName{{type}}}};
  for (std::size_t i = 0; i < syntax.constructors.size(); ++i)
    declared.emplace_back(syntax.constructors[i].name, Constructor{type, i});
  for (std::size_t i = 0; i < type->fields.size(); ++i) {
    if (!type->fields[i].name.path.empty())
      declared.emplace_back(syntax.constructors[0].fields[i].name, Projection{type, i});
  }
  return declared;
}

Declared read_assumptions(Session& session, const Source& source, const Sentence& sentence) {
  Declared declared;
  for (const std::string_view name : declared_names(sentence, Command::Variable))
    declared.emplace_back(name, Opaque{sentence[0].text, place(source.file, name)});
  // Even one that is not read marks where the Section's variables start.
  session.section.push_back(&session.assumed.emplace_back(Assumed{{}, place(source.file, sentence[0].text)}));
  // Each group sees those before it.
  Environment visible = *source.visible;
  const Source inner{source.file, &visible};
  ExprPool pool;
  Resolver resolver(session);
  try {
    for (const Binders& group : Parser(inner, sentence, session.limits, pool).assumptions()) {
      Assumed model{{}, {}, data_type(resolver, group.type)};
      if (model.type != nullptr) {
        model.scope = resolver.scope_of_type(*group.type);
      } else if (group.type != nullptr && resolver.is_proposition(*group.type)) {
        model.needs = resolver.mentioned(*group.type);
      } else {
        for (const Expr* name : group.patterns)
          visible.names.insert_or_assign(std::string(name->token), Opaque{sentence[0].text, place(*name)});
        continue;
      }
      for (const Expr* name : group.patterns) {
        model.name = name->token;
        model.where = place(*name);
        const Assumed* assumed = session.section.emplace_back(&session.assumed.emplace_back(model));
        visible.names.insert_or_assign(std::string(name->token), assumed);
        declared.emplace_back(name->token, assumed);
      }
    }
  } catch (const Error&) {
    // The rest stay Opaque, and whatever uses them says so.
  }
  return declared;
}

}  // namespace surd::coq
