#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "check/released.hpp"
#include "check/replay.hpp"
#include "check/same_text.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "cli/text_output.hpp"
#include "cli/witness_commands.hpp"
#include "emitters/emit.hpp"
#include "read/pvs/lexer.hpp"

namespace surd {
namespace {

// These terms are printed as trees, and a dag of a few rows can be a tree that fills the memory.
constexpr std::uint32_t kLargestPrinted = 1U << 24U;

void require_printable(const Bundle& bundle) {
  const auto limit = [&](const TermList& list) {
    if (std::any_of(list.begin(), list.end(), [](Term term) { return term->size > kLargestPrinted; }))
      throw Error(Fault::Limit, {}, bundle.path + " has a statement that is too large to write out");
  };
  for (const Function* guard : bundle.certificate.guards) limit({guard->body});
  for (const Lemma& lemma : bundle.certificate.lemmas) {
    for (const TermList& list : {lemma.hypotheses, {lemma.conclusion}, lemma.witness}) limit(list);
  }
  for (const Theorem& theorem : bundle.certificate.theorems) {
    for (const TermList& list : {theorem.hypotheses, {theorem.target->body}, theorem.conclusions})
      limit(list);
  }
}

/// The readers pass over lemmas, result types and proofs. So the output is written again from the replayed
/// certificate, and the folder's files, the libraries among them, must say the same. Returns those files.
std::vector<TextFile> confirmed_files(Terms& terms, const Bundle& bundle, const OutputRecord& output) {
  const Emission emission = emit_in(output.language, terms, bundle.certificate);
  const auto same = [](const OutputRecord::Names& a, const OutputRecord::Names& b) {
    return a.target == b.target && a.source == b.source && a.lemma == b.lemma;
  };
  const OutputRecord& record = emission.record;
  if (record.files != output.files || !std::equal(record.theorems.begin(), record.theorems.end(),
                                                  output.theorems.begin(), output.theorems.end(), same)) {
    throw Error(Fault::Rejected, {},
                fmt::format("{} does not list the files and names of {} as surd writes them", bundle.path,
                            output.files.back()));
  }
  std::vector<TextFile> files;
  for (const TextFile& expected : emission.files) {
    const SourcePtr file = bundle.file(expected.name);
    if (!is_released_file(*file, bundle.certificate.format)) require_same_text(file, expected.text);
    files.push_back({expected.name, file->text()});
  }
  return files;
}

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
  replay(terms, bundle);
  require_printable(bundle);
  std::vector<std::vector<TextFile>> files;
  files.reserve(bundle.outputs.size());
  for (const OutputRecord& output : bundle.outputs) files.push_back(confirmed_files(terms, bundle, output));
  std::vector<bool> plain_confirmed;
  for (const PlainOutput& output : bundle.plain)
    plain_confirmed.push_back(confirm_text_output(terms, bundle, output));
  print_inexact_tests(streams.out, bundle.certificate);
  print_coverage(streams.out, bundle, plain_confirmed);
  if (format_of(bundle.certificate.source.files.front()->name()) == Format::Pvs)
    print_source_axioms(streams.out, bundle.certificate.source);
  Status status = kDone;
  for (std::size_t i = 0; i < files.size(); ++i) {
    const OutputRecord& output = bundle.outputs[i];
    if (!asks_for(request, language_name(output.language))) continue;
    print_basis(streams.out, bundle.certificate, output);
    if (!prover_can_read(bundle.certificate.source, output.language, true, streams.err)) {
      status = worse(status, kBadInput);
      continue;
    }
    streams.out.flush();
    ProverJob job = prover_job(output, files[i], bundle.certificate.source.own_files());
    job.library_path = library_path(bundle.certificate.source, request.reading);
    job.time_limit = std::chrono::seconds(request.time_limit);
    status = worse(status, print_verdicts(streams, output.language, run_prover(job)));
  }
  return status;
}

}  // namespace surd
