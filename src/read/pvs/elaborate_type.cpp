#include <fmt/core.h>

#include <algorithm>

#include "core/rewrite.hpp"
#include "read/pvs/elaborator.hpp"

// What a type says of a value becomes preconditions, supertype first. The conditions of a builtin type have
// no place of their own, and get the `site` where the user names it.

namespace surd::pvs {
namespace {

using TypeKind = TypeExpr::Kind;

void add_conjuncts(Term term, TermList& into) {
  for (TermList open{term}; !open.empty();) {
    Term next = open.back();
    open.pop_back();
    if (next->op == Op::And) {
      open.insert(open.end(), {next->args[1], next->args[0]});
    } else {
      into.push_back(next);
    }
  }
}

}  // namespace

void Elaborator::constrain(const TypeExpr& type, Term subject, const Context& context, const Location& site) {
  // Aliases can describe in a few lines more conditions than memory holds.
  if (++progress_->type_parts > limits_.height) {
    throw Error(Fault::Limit, progress_->function.location,
                fmt::format("written out, these types have more than {} parts", limits_.height));
  }
  switch (type.kind) {
    case TypeKind::Name: return constrain_named(type, subject, context, site);
    case TypeKind::Subtype:
      return assume(*type.arguments[0], constrain_parts(type.parts, subject, context, site), site);
    case TypeKind::Tuple: constrain_parts(type.parts, subject, context, site); return;
    case TypeKind::Predicate: return constrain_by(*type.arguments[0], subject, context, site);
    case TypeKind::Record: return constrain_fields(type.parts, subject, context, site);
    case TypeKind::Extension:
      constrain(*type.parts[0].type, subject, context, site);
      return constrain(*type.other, subject, context, site);
    default: return;
  }
}

void Elaborator::constrain(const Binding& binding, Term subject, const Context& context,
                           const Location& site) {
  if (binding.type != nullptr) {
    constrain(*binding.type, subject, context, site);
  } else {
    const Entry& variable = nearest(Entry::Kind::Variable, binding.names.back(), context);
    constrain(*variable.declaration->type, subject, context_of(variable, context.actuals), site);
  }
  if (binding.predicate == nullptr) return;
  const Name& last = binding.names.back();
  try {
    assume(*binding.predicate, bind(context, {{{last}}}, {data(subject)}), site);
  } catch (const Error& error) {
    for (const Name& other : binding.names) {
      if (&other == &last || std::string_view(error.what()) != context.scope->unknown(other).what()) continue;
      throw Error(error.fault(), error.where(),
                  fmt::format("PVS gives '{0}' and '{1}' this one subtype, so it cannot mention '{0}'; "
                              "give '{0}' a type of its own",
                              other.id, last.id));
    }
    throw;
  }
}

/// The prelude has `above[1]` for `above(1)`, and the like.
const ExprList& Elaborator::type_arguments(const TypeExpr& type, const Entry& entry,
                                           const Context& context) const {
  const Qualifiers* qualifiers = type.name.qualifiers;
  if (!entry.scope->is_builtin() || entry.declaration->parameters.empty() || qualifiers == nullptr ||
      qualifiers->actuals.empty())
    return type.arguments;
  if (as_format_2_ || !type.arguments.empty())
    throw context.scope->outside(type.name.offset, fmt::format("'{}' with square brackets is", type.name.id));
  return qualifiers->actuals;
}

void Elaborator::constrain_named(const TypeExpr& type, Term subject, const Context& context,
                                 const Location& site) {
  const Entry& entry = nearest(Entry::Kind::Type, type.name, context);
  const Declaration& declaration = *entry.declaration;
  Context inside = context_of(entry, instance(entry, type.name, context).actuals);
  const Bindings none;
  const Bindings& parameters = declaration.parameters.empty() ? none : declaration.parameters[0];
  const std::vector<Shape> wanted = shapes(parameters, inside);
  const ExprList& given = type_arguments(type, entry, context);
  if (given.size() != wanted.size()) {
    throw context.scope->error(type.name.offset,
                               fmt::format("the type '{}' takes {} argument{}", type.name.id, wanted.size(),
                                           wanted.size() == 1 ? "" : "s"));
  }
  Values arguments;
  for (const Shape& each : wanted) arguments.push_back(value(*given[arguments.size()], context, &each));
  if (declaration.kind == Declaration::Kind::TypeFrom) progress_->function.pvs.loose = true;
  if (declaration.type == nullptr) return;
  const bool enters_builtin = entry.scope->is_builtin() && !context.scope->is_builtin();
  constrain(*declaration.type, subject, bind(inside, parameters, arguments),
            enters_builtin ? context.scope->place(type.name.offset) : site);
}

/// `(p?)` is a subtype of the domain of `p?`.
void Elaborator::constrain_by(const Expr& expr, Term subject, const Context& context, const Location& site) {
  if (is_lambda(expr))
    return assume(*expr.parts[0], constrain_parts(expr.bindings, subject, context, site), site);
  const Entry& entry = predicate(expr, context);
  const bool has_arguments = expr.kind == Expr::Kind::Apply;
  const Name& head = has_arguments ? expr.parts[0]->name : expr.name;
  const std::vector<Bindings>& lists = entry.declaration->parameters;
  if (!has_arguments && !lists.empty())
    constrain_parts(lists[0], subject, context_of(entry, instance(entry, head, context).actuals), site);
  // The domain of any other predicate is not looked into.
  if (has_arguments || lists.empty()) progress_->function.pvs.loose = true;
  assume(
      [&] {
        const Choices tests =
            has_arguments ? read(expr, context) : Choices{use(entry, head, context, nullptr)};
        const Choices results = applied(head, tests, {{data(subject)}}, context);
        const Shape boolean{terms_.boolean()};
        return choose(results, &boolean, context, head.offset).term;
      },
      site);
}

/// The context in which the names of the parts are bound.
Context Elaborator::constrain_parts(const Bindings& bindings, Term subject, Context context,
                                    const Location& site) {
  const bool single = shapes(bindings, context).size() == 1;
  const Local* outer = context.locals;
  std::size_t next = 0;
  for (const Binding& binding : bindings) {
    const Context before = context;
    for (std::size_t i = 0; i < std::max<std::size_t>(binding.names.size(), 1); ++i) {
      Term part = single ? subject : terms_.project(subject, next++);
      constrain(binding, part, before, site);
      if (!binding.names.empty()) bind(context, binding.names[i], data(part), outer);
    }
  }
  return context;
}

void Elaborator::constrain_fields(const Bindings& fields, Term subject, Context context,
                                  const Location& site) {
  for (const Binding& field : fields) {
    const Context before = context;
    for (const Name& label : field.names) {
      const Value part = select({data(subject)}, label, context)[0];
      constrain(*field.type, part.term, before, site);
      bind(context, label, part, context.locals);
    }
  }
}

void Elaborator::assume(const Expr& condition, const Context& context, const Location& site) {
  const bool conjunction =
      condition.kind == Expr::Kind::Infix && (condition.name.id == "AND" || condition.name.id == "&");
  if (!conjunction) return assume([&] { return term(condition, context, terms_.boolean()); }, site);
  for (const Expr* side : condition.parts) assume(*side, context, site);
}

/// A condition outside the subset is left out. The function then stands for more inputs, never for fewer.
void Elaborator::assume(const std::function<Term()>& condition, const Location& site) {
  TermList conjuncts;
  const std::uint32_t depth = depth_;
  try {
    add_conjuncts(condition(), conjuncts);
  } catch (const Error& error) {
    if (!error.is_unsupported()) throw;
    depth_ = depth;
    progress_->function.pvs.loose = true;
  }
  for (Term conjunct : conjuncts) {
    progress_->type_parts += conjunct->size;
    progress_->function.preconditions.push_back(is_comparison(conjunct->op) ? placed(conjunct, site)
                                                                            : conjunct);
  }
}

/// The same type, in words that mean the same in any theory.
Phrase Elaborator::written(const TypeExpr& type, const Context& context) {
  Context inside = context;
  Phrase phrase;
  const Expr* set = type.kind == TypeKind::Predicate ? type.arguments[0] : nullptr;
  if (type.kind == TypeKind::Subtype || (set != nullptr && is_lambda(*set))) {
    phrase << "{" << written_parts(set != nullptr ? set->bindings : type.parts, inside, false) << " | ";
    return phrase << term(set != nullptr ? *set->parts[0] : *type.arguments[0], inside, terms_.boolean())
                  << "}";
  }
  if (set != nullptr) {
    const bool applied = set->kind == Expr::Kind::Apply;
    const ExprList arguments(set->parts.begin() + (applied ? 1 : 0), set->parts.end());
    return phrase << "("
                  << written_use(predicate(*set, context), applied ? set->parts[0]->name : set->name,
                                 arguments, context)
                  << ")";
  }
  switch (type.kind) {
    case TypeKind::Name: {
      const Entry& entry = nearest(Entry::Kind::Type, type.name, context);
      return written_use(entry, type.name, type_arguments(type, entry, context), context);
    }
    case TypeKind::Tuple: return phrase << "[" << written_parts(type.parts, inside, false) << "]";
    case TypeKind::Record: return phrase << "[# " << written_parts(type.parts, inside, true) << " #]";
    case TypeKind::Extension:
      return written(*type.parts[0].type, context) << " WITH " << written(*type.other, context);
    default: throw context.scope->outside(type.name.offset, "this type is");
  }
}

Phrase Elaborator::written(const Binding& binding, const Context& context) {
  if (binding.predicate != nullptr) {
    Context inside = context;
    Phrase phrase{"{"};
    phrase << written_parts({{{binding.names.back()}, binding.type}}, inside, false) << " | ";
    return phrase << term(*binding.predicate, inside, terms_.boolean()) << "}";
  }
  if (binding.type != nullptr) return written(*binding.type, context);
  const Entry& variable = nearest(Entry::Kind::Variable, binding.names.back(), context);
  return written(*variable.declaration->type, context_of(variable, context.actuals));
}

/// Binds the names in `context`. A field cannot be renamed as a variable can, so later types must not use it.
Phrase Elaborator::written_parts(const Bindings& bindings, Context& context, bool fields) {
  Phrase phrase;
  for (const Binding& binding : bindings) {
    const Phrase type = written(binding, context);
    const Shape its = shapes({binding}, context)[0];
    if (binding.names.empty()) phrase << (phrase.text.empty() ? "" : ", ") << type;
    for (const Name& each : binding.names) {
      Value part{its, terms_.variable(std::string(each.id), its.require())};
      phrase << (phrase.text.empty() ? "" : ", ");
      (fields ? phrase << each.id : phrase << part.term) << " : " << type;
      if (fields)
        part.error = context.scope->outside(each.offset, "a dependent record type without a name is");
      bind(context, each, part, context.locals);
    }
  }
  return phrase;
}

Phrase Elaborator::written_use(const Entry& entry, const Name& name, const ExprList& arguments,
                               const Context& context) {
  Phrase phrase = reference(entry, instance(entry, name, context));
  if (arguments.empty()) return phrase;
  const std::vector<Shape> wanted = entry.kind == Entry::Kind::Type
                                        ? shapes(entry.declaration->parameters[0], context_of(entry))
                                        : shape(entry).parameters();
  for (std::size_t i = 0; i < arguments.size(); ++i)
    phrase << (i == 0 ? "(" : ", ") << term(*arguments[i], context, wanted[i].require());
  return phrase << ")";
}

}  // namespace surd::pvs
