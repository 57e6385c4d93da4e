#include <nlohmann/json.hpp>

#include "certificate/format.hpp"
#include "emitters/audit/report.hpp"

namespace surd {
namespace {

using Json = nlohmann::ordered_json;
using Status = AuditReport::Status;

/// Parameters may share a name, as Coq's `_` does.
Json json_of(const AuditReport::Input& input) {
  Json object = Json::object();
  for (auto [name, value] : input) {
    while (object.contains(name)) name += '\'';
    object[name] = value;
  }
  return object;
}

template <class Finding>
void add_evidence(Json& object, const Finding& finding, Status status) {
  if (!finding.settled_by.empty()) object["settled_by"] = finding.settled_by;
  if (finding.input)
    object[status == Status::Refuted ? "counterexample" : "example"] = json_of(*finding.input);
  if (!finding.note.empty()) object["note"] = finding.note;
}

Json json_of(const AuditReport::Obligation& one) {
  Json object;
  object["id"] = one.id;
  object["kind"] = one.kind;
  object["definition"] = one.definition;
  object["location"] = one.location.text();
  if (!one.given.empty()) object["given"] = one.given;
  object["statement"] = one.statement;
  object["status"] = status_name(one.status);
  add_evidence(object, one, one.status);
  if (one.target) object["step"] = one.step;
  if (one.pvs_rests_on) object["pvs_rests_on"] = true;
  return object;
}

Json json_of(const AuditReport::Definition& one) {
  Json object;
  object["name"] = one.name;
  object["location"] = one.location.text();
  object["satisfiable"] = status_name(one.satisfiable);
  object["defined"] = status_name(one.defined);
  add_evidence(object, one, one.defined);
  return object;
}

Json json_of(const AuditReport::Test& test) {
  Json object;
  object["definition"] = test.definition;
  object["location"] = test.location.text();
  object["statement"] = test.statement;
  object["polynomial"] = test.polynomial;
  return object;
}

Json json_of(const AuditReport::Flip& flip) {
  Json object;
  object["definition"] = flip.definition;
  object["input"] = json_of(flip.input);
  object["location"] = flip.location.text();
  object["exact"] = flip.exact;
  object["double"] = flip.rounded;
  object["changes_result"] = flip.changes_result;
  object["command"] = flip.command;
  return object;
}

Json json_of(const AuditReport::CFunction& function) {
  Json object;
  object["name"] = function.name;
  object["definition"] = function.definition;
  object["location"] = function.location.text();
  object["stack_bytes"] = function.stack_bytes;
  object["integer_bits"] = function.integer_bits;
  if (function.error > 0) object["error_ulps"] = function.error;
  return object;
}

template <class Entry>
Json list_of(const std::vector<Entry>& entries) {
  Json list = Json::array();
  for (const Entry& entry : entries) list.push_back(json_of(entry));
  return list;
}

}  // namespace

std::string audit_json(const AuditReport& report) {
  Json json;
  json["subject"] = report.subject;
  json["language"] = report.program ? "imp" : language_name(report.language);
  for (std::size_t i = 0; i < kAuditStatuses; ++i) {
    json["summary"][status_name(static_cast<Status>(i))] = report.count(static_cast<Status>(i));
  }
  json["obligations"] = list_of(report.obligations);
  json["definitions"] = list_of(report.definitions);
  json["tests"] = list_of(report.tests);
  json["flips"] = list_of(report.flips);
  json["c_functions"] = list_of(report.c_functions);
  if (!report.c_obstacle.empty()) json["c_obstacle"] = report.c_obstacle;
  json["warnings"] = report.warnings;
  json["trusted"] = report.trusted;
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace surd
