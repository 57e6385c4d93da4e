#include "emitters/coq/own_types.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace surd::coq_output {
namespace {

using TypeKind = CoqType::Kind;

/// Of a deep type, only the top goes into a name.
std::string stem_of(const CoqType* type, int depth = 2) {
  if (type->kind == TypeKind::Real || type->kind == TypeKind::Bool)
    return type->kind == TypeKind::Real ? "R" : "bool";
  if (!type->name.path.empty()) return type->name.base();
  std::string stem = type->kind == TypeKind::Option ? "option" : "pair";
  for (const CoqType* part : type->parts) stem += depth > 0 ? "_" + stem_of(part, depth - 1) : "";
  return stem;
}

std::string blank_of(Type type) {
  if (type->is_natural()) return "0%nat";
  if (!type->is_tuple()) return type->is_bool() ? "false" : "0";
  std::vector<std::string> parts;
  for (Type part : type->parts) parts.push_back(blank_of(part));
  return "(" + join(parts, ", ") + ")";
}

bool has_natural(Type type) {
  return type->is_natural() || std::any_of(type->parts.begin(), type->parts.end(), has_natural);
}

// surd_whole would take a nat apart without end.
constexpr const char* kWholeWithNat =
    "intros ? ? ->. repeat match goal with surd_term : ?surd_type |- _ => lazymatch eval hnf in surd_type "
    "with R => fail | Datatypes.nat => fail | _ => destruct surd_term end end; cbv - [surd_eq IZR]; "
    "rewrite ?surd_numerals; reflexivity";

/// Of a tuple of `count` parts, which is pairs nested to the left.
std::string part_of(std::string tuple, std::size_t position, std::size_t count) {
  for (std::size_t i = position + 1; i < count; ++i) tuple = fmt::format("(fst {})", tuple);
  return position == 0 ? tuple : fmt::format("(snd {})", tuple);
}

}  // namespace

std::string unbracketed(const std::string& atom) {
  return atom.starts_with('(') ? atom.substr(1, atom.size() - 2) : atom;
}

void OwnTypes::add(const CoqType* type, bool rebuilt) {
  if (type == nullptr || !type->own || !type->is_data()) return;
  const auto known = functions_.find(type);
  if (known != functions_.end() && (!rebuilt || !known->second.whole.empty())) return;
  for (const CoqType* part : type->parts) add(part, rebuilt);
  Functions& functions = functions_[type];
  const std::string stem = stem_of(type);
  if (functions.parts.empty()) {
    functions.parts = vocabulary_.names.fresh(stem + "_parts");
    order_.push_back(type);
  }
  if (!rebuilt) return;
  functions.of_parts = vocabulary_.names.fresh(stem + "_of_parts");
  functions.whole = vocabulary_.names.fresh(stem + "_whole");
}

std::string OwnTypes::type(const CoqType* type) const {
  const auto atom = [&](const CoqType* part) {
    const bool compound = part->kind == TypeKind::Pair || part->kind == TypeKind::Option;
    return compound ? "(" + this->type(part) + ")" : this->type(part);
  };
  switch (type->kind) {
    case TypeKind::Real: return "R";
    case TypeKind::Bool: return "bool";
    case TypeKind::Prop: return "Prop";
    case TypeKind::Pair: return atom(type->parts[0]) + " * " + atom(type->parts[1]);
    case TypeKind::Option: return "option " + atom(type->parts[0]);
    default: return vocabulary_.qualified(type->name);
  }
}

std::string OwnTypes::parts(const CoqType* type) const {
  return type->own ? functions_.at(type).parts : "surd_id";
}

std::string OwnTypes::plain(const CoqType* type, const std::string& value) const {
  return type->own ? fmt::format("({} {})", functions_.at(type).parts, value) : value;
}

std::string OwnTypes::rebuilt(const CoqType* type, const std::string& value) const {
  return type->own ? fmt::format("({} {})", functions_.at(type).of_parts, value) : value;
}

std::string OwnTypes::whole(const CoqType* type) const {
  return type->own ? functions_.at(type).whole : "surd_id_whole";
}

std::string OwnTypes::to_plain(const CoqType* type, const std::string& value, Names& names) const {
  std::vector<std::string> items;
  if (type->kind == TypeKind::Option) {
    const std::string content = names.fresh("v");
    return fmt::format("match {} with Some {} => (true, {}) | None => (false, {}) end", value, content,
                       unbracketed(plain(type->parts[0], content)), blank_of(type->parts[0]->plain));
  }
  if (type->kind == TypeKind::Enumeration) {
    for (const CoqName& name : type->constructors)
      items.push_back(fmt::format("{} => {}", vocabulary_.qualified(name), items.size()));
    return fmt::format("match {} with {} end", value, join(items, " | "));
  }
  std::vector<std::string> variables;
  const bool projected = std::all_of(
      type->fields.begin(), type->fields.end(),
      [](const CoqType::Field& field) { return field.type == nullptr || !field.name.path.empty(); });
  for (const CoqType::Field& field : type->fields) {
    variables.push_back(field.type == nullptr ? "_"
                        : projected ? fmt::format("({} {})", vocabulary_.qualified(field.name), value)
                                    : names.numbered("v"));
    if (field.type != nullptr) items.push_back(unbracketed(plain(field.type, variables.back())));
  }
  for (std::size_t i = 0; type->kind == TypeKind::Pair && i < 2; ++i)
    items.push_back(unbracketed(plain(type->parts[i], part_of(value, i, 2))));
  const std::string tuple = items.size() == 1 ? items[0] : "(" + join(items, ", ") + ")";
  return projected ? tuple : fmt::format("let ({}) := {} in {}", join(variables, ", "), value, tuple);
}

std::string OwnTypes::from_plain(const CoqType* type, const std::string& value) const {
  if (type->kind == TypeKind::Option)
    return fmt::format("if fst {} then Some {} else None", value,
                       rebuilt(type->parts[0], part_of(value, 1, 2)));
  if (type->kind == TypeKind::Enumeration) {
    std::string text;
    for (std::size_t i = 0; i + 1 < type->constructors.size(); ++i)
      text +=
          fmt::format("if {} =? {} then {} else ", value, i, vocabulary_.qualified(type->constructors[i]));
    return text + vocabulary_.qualified(type->constructors.back());
  }
  std::vector<std::string> items;
  for (const CoqType* part : type->parts)
    items.push_back(rebuilt(part, part_of(value, items.size(), type->parts.size())));
  if (type->kind == TypeKind::Pair)
    return fmt::format("({}, {})", unbracketed(items[0]), unbracketed(items[1]));
  return vocabulary_.qualified(type->constructors[0]) + " " + join(items, " ");
}

void OwnTypes::write(Text& text) const {
  for (const CoqType* own : order_) {
    const Functions& functions = functions_.at(own);
    CoqPrinter printer(vocabulary_);
    const std::string x = printer.names.fresh("x");
    const std::string plain = printer.type(own->plain);
    text.line(0, fmt::format("Definition {} ({} : {}) : {} :=", functions.parts, x, type(own), plain));
    text.line(2, to_plain(own, x, printer.names) + ".");
    if (!functions.whole.empty()) {
      const std::string t = printer.names.fresh("t");
      text.line(0, fmt::format("Definition {} ({} : {}) : {} :=", functions.of_parts, t, plain, type(own)));
      text.line(2, from_plain(own, t) + ".");
      text.line(0, fmt::format("Lemma {0} : forall {1} {2}, {2} = {3} {1} -> {4} {2} = {1}.", functions.whole,
                               x, t, functions.parts, functions.of_parts));
      text.line(0, fmt::format("Proof. {}. Qed.", has_natural(own->plain) ? kWholeWithNat : "surd_whole"));
    }
    text.blank();
  }
  write_hooks(text);
}

void OwnTypes::write_hooks(Text& text) const {
  std::string records = "fail";
  std::string projections = "fst snd";
  std::string all = "surd_id";
  text.line(0, "Local Ltac surd_parts_of surd_type ::=");
  text.line(2, "match goal with");
  for (const CoqType* own : order_) {
    const std::string& function = functions_.at(own).parts;
    text.line(2,
              fmt::format("| _ => let _ := match goal with _ => unify surd_type ({})%type end in constr:({})",
                          type(own), function));
    all += " " + function;
    if (own->kind == TypeKind::Record) records += " | unify surd_type " + type(own);
    for (const CoqType::Field& field : own->fields) {
      if (field.type != nullptr && !field.name.path.empty())
        projections += " " + vocabulary_.qualified(field.name);
    }
  }
  text.line(2, "| _ => constr:(@surd_id surd_type)");
  text.line(2, "end.");
  text.line(0, fmt::format("Local Ltac surd_record surd_type ::= first [{}].", records));
  text.line(0, fmt::format("Local Ltac surd_source surd_term ::= eval cbv beta iota delta [{}] in surd_term.",
                           projections));
  text.line(0,
            fmt::format("Local Ltac surd_twin surd_term ::= eval cbv beta iota delta [{} {}] in surd_term.",
                        projections, all));
  text.blank();
}

}  // namespace surd::coq_output
