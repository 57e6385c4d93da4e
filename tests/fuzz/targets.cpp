#include "fuzz/targets.hpp"

#include <stdexcept>

#include "certificate/witness.hpp"
#include "check/replay.hpp"
#include "core/encoding.hpp"
#include "read/format.hpp"
#include "read/imp/reader.hpp"
#include "read/portability.hpp"

namespace surd::fuzz {
namespace {

void read_source(const std::string& name, std::string bytes) {
  const SourcePtr file = decode_source(name, std::move(bytes));
  Terms terms;
  const Theory theory = read_theory(terms, file);
  for (const Unreadable& entry : theory.unreadable) entry.error.render();
  if (const Format format = format_of(name); format == Format::Pvs || format == Format::Coq)
    prover_refusal(file, theory.language);
}

/// The source is always that of the stored certificate.
void read_certificate(const std::string& name, std::string bytes) {
  static const SourcePtr source = load_source(SURD_SOURCE_DIR "/tests/check/stored/ramp.pvs");
  Terms terms;
  const CertificateFile file =
      from_json(terms, *decode_source(name, std::move(bytes)),
                [&](const std::string&, const std::string&) { return read_theory(terms, source); });
  replay_proof(terms, file.certificate);
}

void read_loops(const std::string& name, std::string bytes) {
  imp::Pool pool;
  imp::read_program(pool, decode_source(name, std::move(bytes)));
}

void read_witness(const std::string& name, std::string bytes) {
  const SourcePtr file = decode_source(name, std::move(bytes));
  witness::claims_to_be_witness(file->text());
  witness::from_json(file);
}

}  // namespace

bool Target::accepts(std::string bytes) const {
  try {
    // No import is found beside a file in a folder that is not there.
    read("no-folder/t" + std::string(ending), std::move(bytes));
    return true;
  } catch (const Error& error) {
    if (error.render().empty()) throw std::logic_error("a refusal without a message");
    return false;
  }
}

const std::vector<Target>& targets() {
  static const std::vector<Target> all{{"pvs", ".pvs", read_source},
                                       {"coq", ".v", read_source},
                                       {"smt2", ".smt2", read_source},
                                       {"yices", ".ys", read_source},
                                       {"letf", ".letf", read_source},
                                       {"imp", ".imp", read_loops},
                                       {"witness", ".witness.json", read_witness},
                                       {"certificate", ".cert.json", read_certificate}};
  return all;
}

}  // namespace surd::fuzz
