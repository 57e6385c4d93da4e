#include "certificate/witness.hpp"

#include <fmt/format.h>

#include <array>
#include <nlohmann/json.hpp>

namespace surd::witness {
namespace {

using Document = nlohmann::ordered_json;

constexpr std::array<const char*, 4> kMoves{"any", "both", "source", "target"};
constexpr const char* kStuttering = "stuttering-simulation";
constexpr const char* kStepwise = "step-simulation";

std::string dumped(const Document& value) {
  return value.dump(-1, ' ', false, Document::error_handler_t::replace);
}

Document document_of(const ReorderRecord& reorder) {
  Document object;
  object["source_statements"] = reorder.source_statements;
  object["target_statements"] = reorder.target_statements;
  object["bodies"] = Document::array();
  for (const BodyRecord& body : reorder.bodies) {
    Document& entry = object["bodies"].emplace_back();
    entry["target"] = body.target;
    entry["source"] = body.source;
    if (!body.source_indices.empty()) entry["source_indices"] = body.source_indices;
    if (!body.target_indices.empty()) entry["target_indices"] = body.target_indices;
  }
  return object;
}

Document document_of(const PairRecord& pair) {
  Document object;
  const auto list = [&](const char* key, const Names& names) {
    if (!names.empty()) object[key] = names;
  };
  object["target"] = pair.target;
  object["source"] = pair.source;
  if (pair.moves != Move::Any) object["moves"] = kMoves.at(static_cast<std::size_t>(pair.moves));
  list("rank", pair.rank);
  if (pair.extends) object["extends"] = true;
  if (pair.same) object["same"] = *pair.same;
  list("differ", pair.differ);
  list("agree", pair.agree);
  list("holds", pair.holds);
  list("without", pair.without);
  if (pair.reorder) object["reorder"] = document_of(*pair.reorder);
  return object;
}

/// A part of the document, with the way to it.
class Field {
 public:
  Field(const Document& value, std::string path) : value_(value), path_(std::move(path)) {}

  [[noreturn]] void fail(const std::string& problem) const {
    throw Error(Fault::Input, {}, path_ + " " + problem);
  }

  void allow(std::initializer_list<std::string_view> keys) const {
    for (const auto& [key, field] : entries()) {
      if (key != "comment" && std::find(keys.begin(), keys.end(), key) == keys.end())
        field.fail(fmt::format("is unknown; the keys here are {}", fmt::join(keys, ", ")));
    }
  }
  bool has(const char* key) const { return value_.contains(key); }
  Field operator[](const char* key) const {
    if (!has(key)) fail(fmt::format("has no \"{}\"", key));
    return {value_.at(key), path_ + "." + key};
  }
  std::vector<std::pair<std::string, Field>> entries() const {
    if (!value_.is_object()) fail("has to be an object");
    std::vector<std::pair<std::string, Field>> all;
    for (const auto& item : value_.items())
      all.emplace_back(item.key(), Field(item.value(), path_ + "." + item.key()));
    return all;
  }
  std::vector<Field> items() const {
    if (!value_.is_array()) fail("has to be a list");
    std::vector<Field> all;
    for (const Document& item : value_) all.emplace_back(item, fmt::format("{}[{}]", path_, all.size()));
    return all;
  }
  std::string text() const {
    if (value_.is_number_integer()) return value_.dump();
    if (!value_.is_string()) fail("has to be a string");
    return value_.get<std::string>();
  }
  std::size_t count() const {
    if (!value_.is_number_unsigned()) fail("has to be a natural number");
    return value_.get<std::size_t>();
  }
  bool flag() const {
    if (!value_.is_boolean()) fail("has to be true or false");
    return value_.get<bool>();
  }
  /// One string may stand for the list of it.
  Names names(const char* key) const {
    if (!has(key)) return {};
    if (!value_.at(key).is_array()) return {(*this)[key].text()};
    Names all;
    for (const Field& item : (*this)[key].items()) all.push_back(item.text());
    return all;
  }
  std::map<std::string, std::string> table(const char* key) const {
    std::map<std::string, std::string> all;
    if (!has(key)) return all;
    for (const auto& [name, field] : (*this)[key].entries()) all[name] = field.text();
    return all;
  }

 private:
  const Document& value_;
  std::string path_;
};

/// Copying a document recurses. The parser's own callback could count too, but makes long lists quadratic.
void require_shallow(const SourcePtr& file) {
  constexpr long kDeepestDocument = 32;
  const std::string& text = file->text();
  long depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); i += quoted && text[i] == '\\' ? 2 : 1) {
    quoted = quoted != (text[i] == '"');
    if (quoted) continue;
    depth += text[i] == '[' || text[i] == '{' ? 1 : text[i] == ']' || text[i] == '}' ? -1 : 0;
    if (depth > kDeepestDocument)
      throw Error(Fault::Input, {file, i}, "this is nested too deeply for a witness");
  }
}

ReorderRecord reorder_in(const Field& field) {
  field.allow({"source_statements", "target_statements", "bodies"});
  ReorderRecord reorder;
  if (field.has("source_statements")) reorder.source_statements = field["source_statements"].count();
  if (field.has("target_statements")) reorder.target_statements = field["target_statements"].count();
  for (const Field& body : field["bodies"].items()) {
    body.allow({"source", "target", "source_indices", "target_indices"});
    reorder.bodies.push_back({body["source"].text(), body["target"].text(), body.table("source_indices"),
                              body.table("target_indices")});
  }
  return reorder;
}

PairRecord pair_in(const Field& field) {
  field.allow({"target", "source", "moves", "rank", "extends", "same", "differ", "agree", "holds", "without",
               "reorder"});
  PairRecord pair;
  pair.target = field["target"].text();
  pair.source = field["source"].text();
  if (field.has("moves")) {
    const auto* const found = std::find(kMoves.begin(), kMoves.end(), field["moves"].text());
    if (found == kMoves.end())
      field["moves"].fail(fmt::format("has to be one of {}", fmt::join(kMoves, ", ")));
    pair.moves = static_cast<Move>(found - kMoves.begin());
  }
  pair.rank = field.names("rank");
  pair.extends = field.has("extends") && field["extends"].flag();
  if (field.has("same")) pair.same = field.names("same");
  pair.differ = field.names("differ");
  pair.agree = field.names("agree");
  pair.holds = field.names("holds");
  pair.without = field.names("without");
  if (field.has("reorder")) pair.reorder = reorder_in(field["reorder"]);
  return pair;
}

StepRecord step_in(const Field& field, bool last) {
  field.allow({"rule", "passes", "program", "pairs"});
  const std::string rule = field["rule"].text();
  if (rule != kStuttering && rule != kStepwise)
    field["rule"].fail(fmt::format("has to be {} or {}", kStuttering, kStepwise));
  StepRecord step{rule == kStuttering, field.names("passes")};
  if (!last) step.program = field["program"].text();
  if (last && field.has("program"))
    field["program"].fail("is out of place: the last step leads to the target");
  for (const Field& pair : field["pairs"].items()) step.pairs.push_back(pair_in(pair));
  return step;
}

}  // namespace

std::string to_json(const WitnessFile& file) {
  std::string text =
      fmt::format(R"({{"format":{},"comment":"Written by surd.","kind":"witness",)", kWitnessFormat);
  text +=
      fmt::format("\n\"source\":{},\"target\":{},\n\"steps\":[", dumped(file.source), dumped(file.target));
  for (const StepRecord& step : file.steps) {
    text += fmt::format("{}\n{{\"rule\":\"{}\",\"passes\":{},", &step == file.steps.data() ? "" : ",",
                        step.stuttering ? kStuttering : kStepwise, dumped(step.passes));
    if (step.program) text += fmt::format("\n\"program\":{},", dumped(*step.program));
    text += "\"pairs\":[";
    for (const PairRecord& pair : step.pairs)
      text += (&pair == step.pairs.data() ? "\n" : ",\n") + dumped(document_of(pair));
    text += "]}";
  }
  text += "],\n\"obligations\":[";
  for (const ListedObligation& one : file.obligations) {
    text += fmt::format("{}\n{{\"id\":{},\"kind\":{},\"statement\":{}}}",
                        &one == file.obligations.data() ? "" : ",", dumped(one.id), dumped(one.kind),
                        dumped(one.statement));
  }
  return text + "]}\n";
}

bool claims_to_be_witness(std::string_view text) {
  constexpr std::string_view kKey = "\"kind\"";
  for (std::size_t at = text.find(kKey); at != std::string_view::npos; at = text.find(kKey, at + 1)) {
    const std::string_view value =
        text.substr(std::min(text.find_first_not_of(" \t\r\n:", at + kKey.size()), text.size()));
    if (value.starts_with("\"witness\"")) return true;
    if (value.starts_with("\"elimination\"")) return false;
  }
  return false;
}

WitnessFile from_json(const SourcePtr& file) {
  Document document;
  require_shallow(file);
  try {
    document = Document::parse(file->text());
  } catch (const Document::parse_error& error) {
    throw Error(Fault::Input, {file, std::min(error.byte - 1, file->text().size())}, "this is not JSON");
  } catch (const Document::exception&) {
    throw Error(Fault::Input, {}, file->path() + " has a number that is too large for JSON");
  }
  const Field root(document, file->path() + ": witness");
  if (root["format"].count() != kWitnessFormat)
    root["format"].fail(
        fmt::format("is {}, and this surd reads format {}", root["format"].count(), kWitnessFormat));
  root.allow({"format", "kind", "source", "target", "steps", "obligations"});
  if (root["kind"].text() != "witness") root["kind"].fail("has to be \"witness\"");
  WitnessFile result{root["source"].text(), root["target"].text()};
  const std::vector<Field> steps = root["steps"].items();
  for (const Field& step : steps) result.steps.push_back(step_in(step, &step == &steps.back()));
  return result;
}

}  // namespace surd::witness
