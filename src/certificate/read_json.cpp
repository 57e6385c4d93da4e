#include "certificate/read_json.hpp"

#include "certificate/fingerprint.hpp"
#include "certificate/term_reader.hpp"

namespace surd {
namespace json_form {
namespace {

/// Reads the source that the head names, then the tables of the proof and of the outputs.
class ProofReader : public TermReader {
 public:
  ProofReader(Terms& terms, const SourceFile& file, const Json& json, CertificateFile& into)
      : TermReader(terms, file, json, into.certificate), read_(into) {}

  void read(const HeadReader& read_source) {
    for (const char* key : {"steps", "obligations", "theorems", "terms"}) rows(json_.at(key));
    certificate_.format = json_.at("format").get<int>();
    read_head(json_.at("source"), read_source);
    read_terms();
    each("lemmas", &ProofReader::read_lemma);
    each("theorems", &ProofReader::read_theorem);
    each("templates", &ProofReader::read_template);
    each("steps", &ProofReader::read_step);
    each("obligations", &ProofReader::read_obligation);
    each("outputs", &ProofReader::read_output);
    if (json_.contains("plain_outputs")) each("plain_outputs", &ProofReader::read_plain_output);
  }

 private:
  Rule rule(const Json& row) const {
    const std::optional<Rule> known = rule_named(text(row.at("rule")));
    if (!known) fail(fmt::format("there is no rule {}", row.at("rule").dump(-1, ' ', true)));
    return *known;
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

  CertificateFile& read_;
  std::unordered_map<std::string_view, const Location*> places_;
};

}  // namespace
}  // namespace json_form

CertificateFile from_json(Terms& terms, const SourceFile& file, const HeadReader& read_source) {
  using json_form::Json;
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
    if (json_form::text(json.at("kind")) != "elimination")
      throw refusal("is of a kind that this surd does not read");
    CertificateFile read;
    json_form::ProofReader(terms, file, json, read).read(read_source);
    return read;
  } catch (const Json::exception& error) {
    constexpr std::size_t kLongestCause = 200;
    throw refusal("is not a certificate: " + std::string(error.what()).substr(0, kLongestCause));
  }
}

CertificateFile from_json(Terms& terms, const SourceFile& file, const SourceReader& read_source) {
  return from_json(terms, file, [&](const SourceHead& head) { return read_source(head.name, head.library); });
}

}  // namespace surd
