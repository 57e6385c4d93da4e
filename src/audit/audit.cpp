#include "audit/audit.hpp"

#include <algorithm>

#include "audit/domains.hpp"
#include "audit/flow.hpp"
#include "audit/proofs.hpp"
#include "audit/search.hpp"
#include "audit/trust.hpp"
#include "certificate/opaque.hpp"
#include "check/parallel.hpp"
#include "core/coq_form.hpp"
#include "core/rewrite.hpp"
#include "eval/print.hpp"

namespace surd {
namespace {

/// As one word of a POSIX shell.
std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '/' || c == '.' || c == '-';
  };
  if (std::all_of(word.begin(), word.end(), plain)) return word;
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? "'\\''" : std::string(1, c);
  return text + "'";
}

AuditReport::Flip flip_of(const Function& function, const Divergence& found, const AuditOptions& options) {
  const AuditReport::Input input = shown_input(function.parameters, found.input);
  std::string command = "surd eval --precision 53 ";
  for (const std::string& folder : options.include_folders) command += "-I " + shell_word(folder) + " ";
  // Coq's Modules may each have a definition of this name.
  const std::string& name = function.coq ? function.coq->name.path : function.name;
  command += shell_word(function.location.file->path()) + " " + shell_word(name);
  for (const AuditReport::Argument& argument : input) command += " " + shell_word(argument.value);
  return {function.name,        input,  found.where, to_string(found.exact), to_string(found.rounded),
          found.changes_result, command};
}

void search_for_flips(const std::vector<const Function*>& functions, const Samples& samples,
                      const AuditOptions& options, AuditReport& report) {
  std::unordered_set<std::string> with_tests;
  for (const AuditReport::Test& test : report.tests) with_tests.insert(test.definition);
  std::vector<const Function*> searched;
  for (const Function* function : functions) {
    TermSet seen;
    walk(function->body, seen, [&](Term term) {
      if (term->op == Op::Call && with_tests.contains(term->callee->name)) with_tests.insert(function->name);
    });
    if (function->origin == Origin::User && !function->body->has_opaque &&
        with_tests.contains(function->name))
      searched.push_back(function);
  }
  std::vector<std::optional<AuditReport::Flip>> flips(searched.size());
  for_each_in_parallel(
      searched.size(),
      [&](std::size_t i) {
        const auto sample = samples.find(searched[i]);
        const auto found =
            find_divergence(*searched[i], sample == samples.end() ? nullptr : &sample->second, options);
        if (found) flips[i] = flip_of(*searched[i], *found, options);
      },
      [&](std::size_t done, std::size_t all) { options.progress("searches", done, all); });
  for (const std::optional<AuditReport::Flip>& flip : flips) {
    if (flip) report.flips.push_back(*flip);
  }
}

void report_c(const AuditSubject& subject, AuditReport& report) {
  report.c_obstacle = subject.c_obstacle;
  for (const c::Facts& facts : subject.c_functions) {
    report.c_functions.push_back({facts.names.function, facts.source->name, facts.source->location,
                                  facts.stack, facts.widest, facts.error});
  }
  for (const std::string& path : subject.c_changed) {
    report.warnings.push_back(path +
                              ": warning: this file is missing, or is not what this surd writes for the "
                              "certificate; the audit does not speak of it");
  }
}

}  // namespace

AuditReport audit(Terms& terms, const AuditSubject& subject, const AuditOptions& options) {
  const Certificate& certificate = subject.certificate;
  AuditReport report;
  report.subject = subject.path;
  report.language = certificate.source.language;
  report.sources = certificate.source.files;
  for (const auto& [record, file] : subject.outputs) report.outputs.push_back(file);
  std::vector<const Function*> functions = reachable(subject.functions);
  std::erase_if(functions, [](const Function* function) { return function->origin == Origin::Generated; });
  const Syntax syntax(certificate, functions);
  const Samples samples = audit_domains(terms, certificate, functions, syntax, options, report);
  list_proofs(terms, subject, syntax, options.with_steps, report);
  trace_rounding(functions, syntax, report);
  search_for_flips(functions, samples, options, report);
  state_trust(subject, report);
  for (const InexactTest& test : inexact_tests(certificate)) report.warnings.push_back(test.message());
  report_c(subject, report);
  return report;
}

}  // namespace surd
