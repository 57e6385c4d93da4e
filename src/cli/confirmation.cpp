#include "cli/confirmation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/released.hpp"
#include "check/replay.hpp"
#include "check/same_text.hpp"
#include "cli/text_output.hpp"
#include "emitters/emit.hpp"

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

}  // namespace

Confirmation confirm_bundle(Terms& terms, const Bundle& bundle) {
  replay(terms, bundle);
  require_printable(bundle);
  Confirmation confirmed;
  for (const OutputRecord& output : bundle.outputs)
    confirmed.files.push_back(confirmed_files(terms, bundle, output));
  for (const PlainOutput& output : bundle.plain)
    confirmed.plain.push_back(confirm_text_output(terms, bundle, output));
  return confirmed;
}

}  // namespace surd
