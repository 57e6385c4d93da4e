#include "certificate/term_reader.hpp"

#include "certificate/format.hpp"
#include "certificate/read_json.hpp"

namespace surd::json_form {
namespace {

// Nested tuples can double a type's parts with each row.
constexpr std::size_t kWidestType = std::size_t{1} << 18U;

}  // namespace

void TermReader::read_terms() {
  for (const Function* source : nameable_functions(certificate_.source))
    overloads_[{source->theory, source->name}].push_back(source);
  functions_.resize(rows(json_.at("functions")).size());
  each("lemmas", &TermReader::note_variables);
  each("theorems", &TermReader::note_target);
  each("types", &TermReader::read_type);
  each("terms", &TermReader::read_term);
  each("functions", &TermReader::list_function);
}

void TermReader::note_variables(const Json& lemma) {
  for (const Json& variable : rows(lemma.at("variables"))) schematic_.insert(index(variable));
}

void TermReader::note_target(const Json& theorem) {
  if (theorem.contains("source") &&
      entry(rows(json_.at("functions")), theorem.at("source"), "function").contains("source"))
    target_places_[index(theorem.at("target"))] = source_function(theorem.at("source"))->location;
}

void TermReader::limit_width(Type type) {
  std::size_t width = 1;
  for (Type part : type->parts) width += part->is_tuple() ? widths_.at(part) : 1;
  if (width > kWidestType) fail("a tuple has too many parts", Fault::Limit);
  widths_[type] = width;
}

bool TermReader::has_naturals() const {
  return certificate_.source.admits_recursion && certificate_.source.language == Language::Coq;
}

void TermReader::read_type(const Json& row) {
  if (row.is_string()) {
    if (text(row) == "nat" && has_naturals()) return types_.push_back(terms_.natural());
    if (text(row) != "real" && text(row) != "bool") fail("there is no such type");
    return types_.push_back(text(row) == "real" ? terms_.real() : terms_.boolean());
  }
  std::vector<std::string> labels;
  if (row.is_object()) {
    for (const Json& label : rows(row.at("labels"))) labels.push_back(text(label));
    if (row.contains("enumeration"))
      return types_.push_back(terms_.enumeration(text(row.at("enumeration")), labels));
  }
  std::vector<Type> parts;
  for (const Json& part : rows(row.is_object() ? row.at("parts") : row))
    parts.push_back(entry(types_, part, "earlier type"));
  limit_width(types_.emplace_back(terms_.tuple_type(parts, labels)));
}

Term TermReader::term(const Json& number) const {
  Term found = entry(nodes_, number, "earlier term");
  if (with_let_[index(number)]) fail("a let stands outside a function");
  return found;
}

TermList TermReader::term_list(const Rows& numbers) const {
  TermList all;
  all.reserve(numbers.size());
  for (const Json& number : numbers) all.push_back(term(number));
  return all;
}

Term TermReader::variable(const Json& row) {
  const std::string& word = name(row.at(1));
  Type type = entry(types_, row.at(2), "type");
  const std::size_t number = decimal(std::string_view(word).substr(1));
  const bool placeholder = schematic_.contains(row_) && word == fmt::format("v{}", number);
  return placeholder ? terms_.placeholder(number, type) : terms_.variable(word, type);
}

Term TermReader::node(const Json& row, bool& has_let) {
  if (text(row.at(0)) == "parameter")
    return entry(source_function(row.at(1))->parameters, row.at(2), "parameter");
  const bool record = text(row.at(0)) == "record";
  const bool natural = text(row.at(0)) == "nat" && has_naturals();
  const Op op = record ? Op::Tuple : natural ? Op::Number : named(row.at(0), Op::Stack, operator_name);
  if (op == Op::Variable) return variable(row);
  if (op == Op::Number) {
    const std::string& digits = text(row.at(1));
    if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) fail("expected digits");
    const mpz_class value(digits, 10);
    return natural ? terms_.natural_number(value) : terms_.integer(value);
  }
  const bool numbered = record || op == Op::Call || op == Op::Power || op == Op::Project;
  TermList args;
  has_let = op == Op::Let;
  for (std::size_t i = numbered ? 2 : 1; i < row.size(); ++i) {
    args.push_back(entry(nodes_, row[i], "earlier term"));
    has_let = has_let || with_let_[index(row[i])];
  }
  if (op == Op::Call) return terms_.call(function(row.at(1)), std::move(args));
  if (record) return terms_.tuple(entry(types_, row.at(1), "type"), std::move(args));
  if (!numbered) return terms_.make(op, std::move(args));
  if (args.size() != 1) fail("expected one operand");
  return op == Op::Power ? terms_.power(args[0], index(row[1])) : terms_.project(args[0], index(row[1]));
}

void TermReader::read_term(const Json& row) {
  bool has_let = false;
  Term made = node(row, has_let);
  if (made->height > kTallestTerm) fail("a term is nested too deeply", Fault::Limit);
  if (made->type->is_tuple()) note_type(made->type);
  nodes_.push_back(made);
  with_let_.push_back(has_let);
}

void TermReader::note_type(Type type) {
  if (!type->is_tuple() || widths_.contains(type)) return;
  for (Type part : type->parts) note_type(part);
  limit_width(type);
}

const Function* TermReader::source_function(const Json& number) {
  const Json& row = entry(rows(json_.at("functions")), number, "function");
  if (!row.contains("source")) fail(fmt::format("function {} is not one of the source", index(number)));
  const std::vector<const Function*>& alike = overloads_[{text(row.at("theory")), text(row.at("source"))}];
  const Index overload = optional_index(row, "overload");
  if (overload >= alike.size()) fail("the source does not define " + row.at("source").dump(-1, ' ', true));
  return alike[overload];
}

const Function* TermReader::predicate_of(const Function* owner) {
  if (certificate_.source.language != Language::Pvs || owner->origin == Origin::Generated) return nullptr;
  return certificate_.definedness.add(terms_, owner).predicate;
}

/// A function is made at its first call, from the terms before that call, so none can call itself, unless
/// it has a counter. Such a one gets its body once all terms are read.
const Function* TermReader::function(const Json& number) {
  const Function*& made = entry(functions_, number, "function");
  if (made != nullptr) return made;
  const Json& row = json_.at("functions").at(index(number));
  if (row.contains("source")) return made = source_function(number);
  if (row.contains("domain_of")) {
    made = predicate_of(source_function(row.at("domain_of")));
    if (made == nullptr) fail(fmt::format("function {} is a domain without conditions", index(number)));
    return made;
  }
  Function generated;
  generated.name = name(row.at(row.contains("guard") ? "guard" : "target"));
  generated.origin = Origin::Generated;
  generated.parameters = term_list(rows(row.at("parameters")));
  if (const auto place = target_places_.find(index(number)); place != target_places_.end())
    generated.location = place->second;
  if (row.contains("counter")) {
    entry(generated.parameters, row.at("counter"), "parameter");
    generated.counter = index(row.at("counter"));
    generated.body = terms_.variable(generated.name, entry(types_, row.at("result"), "type"));
    return made = declared_[index(number)] = terms_.declare(std::move(generated));
  }
  generated.body = entry(nodes_, row.at("body"), "earlier term");
  return made = terms_.define(std::move(generated));
}

void TermReader::list_function(const Json& row) {
  const Function* made = function(Json(row_));
  if (const auto open = declared_.find(row_); open != declared_.end())
    Terms::complete(*open->second, entry(nodes_, row.at("body"), "term"));
  if (row.contains("guard")) certificate_.guards.push_back(made);
}

}  // namespace surd::json_form
