#include "certificate/read_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>

#include "certificate/fingerprint.hpp"

namespace surd {
namespace {

using Json = nlohmann::json;
using Rows = Json::array_t;

// Nested tuples can double a type's parts with each row.
constexpr std::size_t kWidestType = std::size_t{1} << 18U;

const Rows& rows(const Json& array) {
  return array.get_ref<const Rows&>();
}

const std::string& text(const Json& string) {
  return string.get_ref<const std::string&>();
}

/// An array that is left out when it is empty.
const Rows& optional_rows(const Json& object, const char* key) {
  static const Rows none;
  const auto found = object.find(key);
  return found == object.end() ? none : rows(*found);
}

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// The number that `digits` is, or else 0.
std::size_t decimal(std::string_view digits) {
  std::size_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

class Reader {
 public:
  Reader(Terms& terms, const SourceFile& file, const Json& json) : terms_(terms), file_(file), json_(json) {}

  CertificateFile read(const HeadReader& read_source) {
    for (const char* key : {"steps", "obligations", "theorems", "terms"}) rows(json_.at(key));
    certificate_.format = json_.at("format").get<int>();
    read_head(json_.at("source"), read_source);
    functions_.resize(rows(json_.at("functions")).size());
    each("lemmas", &Reader::note_variables);
    each("theorems", &Reader::note_target);
    each("types", &Reader::read_type);
    each("terms", &Reader::read_term);
    each("functions", &Reader::list_function);
    each("lemmas", &Reader::read_lemma);
    each("theorems", &Reader::read_theorem);
    each("templates", &Reader::read_template);
    each("steps", &Reader::read_step);
    each("obligations", &Reader::read_obligation);
    each("outputs", &Reader::read_output);
    if (json_.contains("plain_outputs")) each("plain_outputs", &Reader::read_plain_output);
    return std::move(read_);
  }

 private:
  [[noreturn]] void fail(const std::string& why, Fault fault = Fault::Rejected) const {
    throw Error(fault, {}, fmt::format("{}: {}[{}]: {}", file_.path(), table_, row_, why));
  }

  void each(const char* table, void (Reader::*read_row)(const Json&)) {
    table_ = table;
    row_ = 0;
    for (const Json& row : rows(json_.at(table))) {
      try {
        (this->*read_row)(row);
      } catch (const std::invalid_argument& error) {
        fail(error.what());
      } catch (const Json::exception& error) {
        fail(fmt::format("this is not the form of a certificate: {}", error.what()), Fault::Input);
      }
      ++row_;
    }
  }

  Index index(const Json& number) const {
    if (!number.is_number_integer()) fail("expected a whole number", Fault::Input);
    if (!number.is_number_unsigned() || number.get<std::uint64_t>() > std::numeric_limits<Index>::max())
      fail("a number is out of range");
    return number.get<Index>();
  }

  Index optional_index(const Json& object, const char* key) const {
    const auto found = object.find(key);
    return found == object.end() ? 0 : index(*found);
  }

  std::vector<Index> indices(const Rows& numbers) const {
    std::vector<Index> all;
    all.reserve(numbers.size());
    for (const Json& number : numbers) all.push_back(index(number));
    return all;
  }

  template <typename List>
  auto& entry(List& list, const Json& number, const char* what) const {
    if (index(number) >= list.size()) fail(fmt::format("there is no {} {} to refer to", what, index(number)));
    return list[index(number)];
  }

  /// The value of an enumeration that has this name.
  template <typename Enum, typename Name>
  Enum named(const Json& word, Enum last, Name name_of) const {
    const std::string& wanted = text(word);
    for (int i = 0; i <= static_cast<int>(last); ++i) {
      if (name_of(static_cast<Enum>(i)) == wanted) return static_cast<Enum>(i);
    }
    fail(fmt::format("{} is not known here", word.dump(-1, ' ', true)));
  }

  Rule rule(const Json& row) const {
    const std::optional<Rule> known = rule_named(text(row.at("rule")));
    if (!known) fail(fmt::format("there is no rule {}", row.at("rule").dump(-1, ' ', true)));
    return *known;
  }

  /// Names are printed into theories, so they must not hold any syntax.
  const std::string& name(const Json& word) const {
    const std::string& chars = text(word);
    const auto plain = [](unsigned char c) {
      return c >= 0x80U || std::isalnum(c) != 0 || c == '_' || c == '\'' || c == '?';
    };
    // What is named after an operator starts with it, and every printer respells that.
    const std::string_view rest =
        std::string_view(chars).substr(std::min(chars.find_first_not_of("+-*/^<>=|&~#@"), chars.size()));
    if (rest.empty() || is_digit(chars.front()) || !std::all_of(rest.begin(), rest.end(), plain))
      fail(fmt::format("{} is not a name", word.dump(-1, ' ', true)));
    return chars;
  }

  void read_head(const Json& head, const HeadReader& read_source) {
    const auto files = head.at("files").get<std::vector<std::string>>();
    std::vector<Fingerprint> expected;
    for (const Json& pair : rows(head.at("definitions")))
      expected.push_back({text(pair.at(0)), text(pair.at(1))});
    Theory& source = certificate_.source =
        read_source({text(head.at("files").at(0)), head.contains("library") ? text(head.at("library")) : "",
                     certificate_.format, head.value("opaque", false), head.value("recursion", false)});
    std::vector<std::string> found;
    for (const SourcePtr& file : source.files) found.push_back(source.name_of(file));
    if (found != files || source.name != text(head.at("theory")) ||
        language_name(source.language) != text(head.at("language"))) {
      throw Error(Fault::Rejected, {},
                  fmt::format("{} is not the theory, in the files, that {} was made from",
                              source.files.front()->path(), file_.path()));
    }
    if (certificate_.format < kCertificateFormat) forget_newly_read(source, expected);
    require_fingerprints(source, expected);
    for (const Function* function : nameable_functions(source))
      overloads_[{function->theory, function->name}].push_back(function);
  }

  void note_variables(const Json& lemma) {
    for (const Json& variable : rows(lemma.at("variables"))) schematic_.insert(index(variable));
  }

  void note_target(const Json& theorem) {
    if (theorem.contains("source") &&
        entry(rows(json_.at("functions")), theorem.at("source"), "function").contains("source"))
      target_places_[index(theorem.at("target"))] = source_function(theorem.at("source"))->location;
  }

  void limit_width(Type type) {
    std::size_t width = 1;
    for (Type part : type->parts) width += part->is_tuple() ? widths_.at(part) : 1;
    if (width > kWidestType) fail("a tuple has too many parts", Fault::Limit);
    widths_[type] = width;
  }

  bool has_naturals() const {
    return certificate_.source.admits_recursion && certificate_.source.language == Language::Coq;
  }

  void read_type(const Json& row) {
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

  /// Only a function's body may hold a let.
  Term term(const Json& number) const {
    Term found = entry(nodes_, number, "earlier term");
    if (with_let_[index(number)]) fail("a let stands outside a function");
    return found;
  }

  TermList term_list(const Rows& numbers) const {
    TermList all;
    all.reserve(numbers.size());
    for (const Json& number : numbers) all.push_back(term(number));
    return all;
  }

  Term variable(const Json& row) {
    const std::string& word = name(row.at(1));
    Type type = entry(types_, row.at(2), "type");
    const std::size_t number = decimal(std::string_view(word).substr(1));
    const bool placeholder = schematic_.contains(row_) && word == fmt::format("v{}", number);
    return placeholder ? terms_.placeholder(number, type) : terms_.variable(word, type);
  }

  Term node(const Json& row, bool& has_let) {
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

  void read_term(const Json& row) {
    bool has_let = false;
    Term made = node(row, has_let);
    if (made->height > kTallestTerm) fail("a term is nested too deeply", Fault::Limit);
    if (made->type->is_tuple()) note_type(made->type);
    nodes_.push_back(made);
    with_let_.push_back(has_let);
  }

  void note_type(Type type) {
    if (!type->is_tuple() || widths_.contains(type)) return;
    for (Type part : type->parts) note_type(part);
    limit_width(type);
  }

  const Function* source_function(const Json& number) {
    const Json& row = entry(rows(json_.at("functions")), number, "function");
    if (!row.contains("source")) fail(fmt::format("function {} is not one of the source", index(number)));
    const std::vector<const Function*>& alike = overloads_[{text(row.at("theory")), text(row.at("source"))}];
    const Index overload = optional_index(row, "overload");
    if (overload >= alike.size()) fail("the source does not define " + row.at("source").dump(-1, ' ', true));
    return alike[overload];
  }

  const Function* predicate_of(const Function* owner) {
    if (certificate_.source.language != Language::Pvs || owner->origin == Origin::Generated) return nullptr;
    return certificate_.definedness.add(terms_, owner).predicate;
  }

  /// A function is made at its first call, from the terms before that call, so none can call itself, unless
  /// it has a counter. Such a one gets its body once all terms are read.
  const Function* function(const Json& number) {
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

  void list_function(const Json& row) {
    const Function* made = function(Json(row_));
    if (const auto open = declared_.find(row_); open != declared_.end())
      Terms::complete(*open->second, entry(nodes_, row.at("body"), "term"));
    if (row.contains("guard")) certificate_.guards.push_back(made);
  }

  /// Places only label steps: one that the source no longer has is dropped.
  const Location* place(const Json& row) {
    const auto at = row.find("at");
    if (at == row.end()) return nullptr;
    const auto [known, fresh] = places_.try_emplace(text(*at));
    if (!fresh) return known->second;
    for (const SourcePtr& file : certificate_.source.files) {
      if (!text(*at).starts_with(file->name() + ":")) continue;
      const std::string_view numbers = std::string_view(text(*at)).substr(file->name().size() + 1);
      const std::size_t line = decimal(numbers);
      if (line == 0 || line > file->line_at(file->text().size())) continue;
      const std::string_view chars = file->line_text(line);
      std::size_t offset = 0;
      for (std::size_t left = decimal(numbers.substr(numbers.find(':') + 1)); offset < chars.size();
           ++offset) {
        if ((static_cast<unsigned char>(chars[offset]) & 0xC0U) != 0x80U && left-- <= 1) break;
      }
      if (chars.empty()) continue;
      offset += static_cast<std::size_t>(chars.data() - file->text().data());
      known->second = terms_.at({file, offset}, terms_.truth(true))->location;
    }
    return known->second;
  }

  void read_lemma(const Json& row) {
    certificate_.lemmas.push_back({rule(row), term_list(rows(row.at("variables"))),
                                   term_list(rows(row.at("hypotheses"))), term(row.at("conclusion")),
                                   term_list(optional_rows(row, "witness"))});
  }

  void read_theorem(const Json& row) {
    Theorem& theorem = certificate_.theorems.emplace_back();
    if (row.contains("source")) predicate_of(theorem.source = function(row.at("source")));
    theorem.target = function(row.at("target"));
    theorem.subject = term(row.at("subject"));
    theorem.result = term(row.at("result"));
    for (const Json& word : optional_rows(row, "result_names")) theorem.result_names.push_back(name(word));
    theorem.hypotheses = term_list(rows(row.at("hypotheses")));
    theorem.conclusions = term_list(rows(row.at("conclusions")));
    theorem.side_conditions = index(row.at("side_conditions"));
    theorem.shared = index(row.at("shared"));
    theorem.proved_by = indices(rows(row.at("proved_by")));
    theorem.paths = {Path()};
    for (const Json& path : rows(row.at("paths"))) {
      const Index depth = entry(theorem.paths, path.at(0), "earlier path").depth + 1;
      theorem.paths.push_back({index(path.at(0)), depth, term(path.at(1))});
    }
    for (const Json& check : rows(row.at("checks"))) {
      theorem.checks.push_back({term_list(optional_rows(check, "guards")),
                                indices(optional_rows(check, "bridges")), index(check.at("step"))});
    }
  }

  void read_template(const Json& row) {
    Template shape{named(row.at("role"), Template::Role::Let, role_name),
                   place(row),
                   term_list(rows(row.at("holes"))),
                   term_list(rows(row.at("values"))),
                   term_list(rows(row.at("side_conditions"))),
                   {}};
    for (const Json& instance : rows(row.at("instances"))) {
      shape.instances.push_back(
          {term_list(rows(instance.at("substitution"))), indices(rows(instance.at("evidence")))});
    }
    entry(certificate_.theorems, row.at("theorem"), "theorem").templates.push_back(std::move(shape));
  }

  void read_step(const Json& row) {
    Theorem& theorem = entry(certificate_.theorems, row.at("theorem"), "theorem");
    if (index(row.at("id")) != theorem.steps.size()) {
      fail(fmt::format("step {} of theorem {} ({}) is missing", theorem.steps.size(),
                       index(row.at("theorem")), theorem.target->name));
    }
    theorem.steps.push_back({rule(row), optional_index(row, "path"), optional_index(row, "by"),
                             optional_index(row, "part"), term(row.at("fact")),
                             term_list(optional_rows(row, "with")), indices(optional_rows(row, "from")),
                             place(row)});
  }

  void read_obligation(const Json& row) {
    read_.listed.push_back(
        {text(row.at("id")), named(row.at("kind"), Obligation::Kind::Equivalence, kind_name),
         function(row.at("function")), nullptr, term_list(optional_rows(row, "path")), term(row.at("claim")),
         optional_index(row, "theorem"), optional_index(row, "step")});
  }

  void read_output(const Json& row) {
    OutputRecord& output = read_.outputs.emplace_back();
    output.language = named(row.at("language"), Language::Coq, language_name);
    for (const Json& file : rows(row.at("files"))) output.files.push_back(text(file));
    for (const Json& names : rows(row.at("theorems"))) {
      output.theorems.push_back({name(names.at("target")),
                                 names.contains("source") ? text(names.at("source")) : "",
                                 name(names.at("lemma"))});
    }
  }

  void read_plain_output(const Json& row) {
    using Words = std::vector<std::string>;
    read_.plain.push_back(
        {text(row.at("language")), row.at("files").get<Words>(), row.at("options").get<Words>()});
  }

  Terms& terms_;
  const SourceFile& file_;
  const Json& json_;
  CertificateFile read_;
  Certificate& certificate_ = read_.certificate;
  const char* table_ = "";
  Index row_ = 0;
  std::vector<Type> types_;
  TermList nodes_;
  std::vector<bool> with_let_;
  std::vector<const Function*> functions_;
  std::unordered_map<Index, Function*> declared_;  ///< The recursive targets, by their rows.
  std::unordered_set<Index> schematic_;            ///< The rows of the lemmas' variables.
  std::unordered_map<Index, Location> target_places_;
  std::unordered_map<Type, std::size_t> widths_;
  std::map<std::pair<std::string, std::string>, std::vector<const Function*>> overloads_;
  std::unordered_map<std::string_view, const Location*> places_;
};

}  // namespace

CertificateFile from_json(Terms& terms, const SourceFile& file, const HeadReader& read_source) {
  const auto refusal = [&](const std::string& why) {
    return Error(Fault::Input, {}, fmt::format("{} {}", file.path(), why));
  };
  try {
    const Json json = Json::parse(file.text());
    if (!json.is_object() || !json.contains("format") || !json.at("format").is_number_unsigned())
      throw refusal("is not a certificate: it has no format number");
    if (const auto format = json.at("format").get<std::uint64_t>();
        format == 0 || format > kCertificateFormat)
      throw refusal(
          fmt::format("has format {}, and this surd reads formats 1 to {}", format, kCertificateFormat));
    if (text(json.at("kind")) != "elimination") throw refusal("is of a kind that this surd does not read");
    return Reader(terms, file, json).read(read_source);
  } catch (const Json::exception& error) {
    constexpr std::size_t kLongestCause = 200;
    throw refusal("is not a certificate: " + std::string(error.what()).substr(0, kLongestCause));
  }
}

CertificateFile from_json(Terms& terms, const SourceFile& file, const SourceReader& read_source) {
  return from_json(terms, file, [&](const SourceHead& head) { return read_source(head.name, head.library); });
}

}  // namespace surd
