#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "cli/commands.hpp"
#include "cli/confirmation.hpp"
#include "cli/report.hpp"
#include "cli/witness_commands.hpp"
#include "read/format.hpp"
#include "read/pvs/lexer.hpp"

namespace surd {
namespace {

/// A certificate may speak of a part of the source, so this says which.
void print_coverage(std::ostream& out, const Bundle& bundle, const std::vector<bool>& plain_confirmed) {
  const Certificate& certificate = bundle.certificate;
  std::size_t steps = 0;
  std::unordered_set<const Function*> covered;
  for (std::size_t i = 0; i < certificate.theorems.size(); ++i) {
    const Theorem& theorem = certificate.theorems[i];
    steps += theorem.steps.size();
    if (!theorem.keeps_parameters()) continue;
    covered.insert(theorem.source);
    out << fmt::format(
        "{} {} {} {}\n",
        bundle.outputs.empty() ? theorem.target->name : bundle.outputs.front().theorems[i].target,
        theorem.result_names.empty() ? "equals" : "gives the parts of", theorem.source->name,
        theorem.hypotheses.empty() ? "on all arguments" : "where that is defined");
  }
  std::vector<std::string> others;
  for (const Function* function : certificate.source.functions) {
    if (!function->body->exact() && !covered.contains(function)) others.push_back(function->name);
  }
  for (const Unreadable& entry : certificate.source.unreadable) others.push_back(entry.name);
  if (!others.empty()) out << fmt::format("The certificate does not cover: {}.\n", fmt::join(others, ", "));
  std::vector<std::string> outputs;
  for (const OutputRecord& output : bundle.outputs) outputs.push_back(output.files.back());
  std::string unread;
  for (std::size_t i = 0; i < bundle.plain.size(); ++i) {
    const std::vector<std::string>& files = bundle.plain[i].files;
    if (plain_confirmed[i]) {
      outputs.push_back(files.front());
    } else {
      unread += fmt::format("Replay does not read {}.\n", fmt::join(files, " and "));
    }
  }
  out << fmt::format(
      "Replay accepts {} theorems in {} steps, from {} to {}.\n", certificate.theorems.size(), steps,
      certificate.source.files.front()->path(),
      outputs.empty() ? "its own definitions" : fmt::format("{}", fmt::join(outputs, " and ")));
  out << unread;
}

/// PVS calls a proof from an axiom complete. The outputs have none, but the source's own proofs may use its.
void print_source_axioms(std::ostream& out, const Theory& source) {
  for (const SourcePtr& file : source.files) {
    pvs::Lexer lexer(file);
    for (pvs::Token token = lexer.next(); token.kind != pvs::Token::Kind::End; token = lexer.next()) {
      if (!token.is("AXIOM") && !token.is("POSTULATE")) continue;
      out << fmt::format("{}: the source has an axiom, on which the proofs of its TCCs may rest.\n",
                         Location{file, token.offset}.text());
    }
  }
}

bool asks_for(const CheckRequest& request, std::string_view checker) {
  return std::find(request.with.begin(), request.with.end(), checker) != request.with.end();
}

void require_checkers_apply(const CheckRequest& request, const Bundle& bundle) {
  if (asks_for(request, "z3") || asks_for(request, "cvc5")) {
    throw Error(Fault::Input, {},
                "z3 and cvc5 check the witnesses of optimisations, and this is none; check this "
                "certificate with replay, coq or pvs");
  }
  for (const Language language : {Language::Pvs, Language::Coq}) {
    const auto written = [&](const OutputRecord& output) { return output.language == language; };
    if (asks_for(request, language_name(language)) &&
        std::none_of(bundle.outputs.begin(), bundle.outputs.end(), written)) {
      throw Error(Fault::Input, {},
                  fmt::format("{0} has no {1} output; transform with --to {1}", bundle.path,
                              language_name(language)));
    }
  }
}

}  // namespace

Status check_command(const CheckRequest& request, Streams streams) {
  if (is_witness(request.file)) return check_witness_command(request, streams);
  Terms terms;
  BundleOptions options{request.source, request.reading};
  options.reading.recursion = true;
  const Bundle bundle = load_bundle(terms, request.file, options);
  require_checkers_apply(request, bundle);
  const Confirmation confirmed = confirm_bundle(terms, bundle);
  print_inexact_tests(streams.out, bundle.certificate);
  print_coverage(streams.out, bundle, confirmed.plain);
  if (format_of(bundle.certificate.source.files.front()->name()) == Format::Pvs)
    print_source_axioms(streams.out, bundle.certificate.source);
  Status status = kDone;
  for (std::size_t i = 0; i < bundle.outputs.size(); ++i) {
    const OutputRecord& output = bundle.outputs[i];
    if (!asks_for(request, language_name(output.language))) continue;
    print_basis(streams.out, bundle.certificate, output);
    status = worse(status, prove_output(output, confirmed.files[i], bundle.certificate.source,
                                        request.reading, request.time_limit, streams));
  }
  return status;
}

}  // namespace surd
