#include "check/bundle.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certificate/fingerprint.hpp"
#include "read/format.hpp"
#include "read/library_roots.hpp"

namespace surd {
namespace {

namespace fs = std::filesystem;

/// The certificate says that the source was readable, so a fault in it is the certificate's.
Theory read_again(Terms& terms, const SourcePtr& file, const ReadOptions& options) {
  try {
    return read_theory(terms, file, options);
  } catch (const Error& error) {
    throw Error(error.fault() == Fault::Limit ? Fault::Limit : Fault::Rejected, error.where(), error.what());
  }
}

SourcePtr library_file(const std::string& library, const std::string& name, const ReadOptions& options) {
  const bool plain = library.find_first_of("/.") == std::string::npos && name.find('/') == std::string::npos;
  for (const std::string& root : library_roots(options)) {
    std::error_code ignored;
    const fs::path file = fs::path(root) / library / name;
    if (plain && fs::is_regular_file(file, ignored)) return load_source(file.string());
  }
  throw Error(
      Fault::Input, {},
      fmt::format("cannot find {0}/{1}; put the folder that holds {0}/ on PVS_LIBRARY_PATH", library, name));
}

/// A copy may have another name than its original: one that the prover can load, or with the ending of
/// --from.
SourcePtr named_as_copy(const SourcePtr& original, const std::string& name) {
  const auto is_another_format = [&](const FormatEntry& entry) {
    return original->name().ends_with(entry.ending) && !name.ends_with(entry.ending);
  };
  return std::any_of(kFormats.begin(), kFormats.end(), is_another_format) ? original
                                                                          : original->renamed(name);
}

}  // namespace

SourcePtr Bundle::file(const std::string& name) const {
  if (name.find('\0') != std::string::npos || name.starts_with('/') ||
      ("/" + name).find("/../") != std::string::npos)
    throw Error(Fault::Rejected, {},
                fmt::format("{}: the file name '{}' leads out of its folder", path, name));
  std::error_code ignored;
  if (!fs::is_regular_file(folder / name, ignored))
    throw Error(Fault::Rejected, {},
                fmt::format("{}: the file {} is missing", path, (folder / name).string()));
  return load_source((folder / name).string());
}

Bundle load_bundle(Terms& terms, const std::string& path, const BundleOptions& options) {
  Bundle bundle{{}, path, fs::path(path).parent_path(), options.reading};
  SourcePtr original = options.source.empty() ? nullptr : load_source(options.source);
  const auto read_copy = [&](const std::string& name) {
    // Copies are read as the folder has them, though it may lie inside a project of the user's.
    ReadOptions in_folder = bundle.reading;
    in_folder.copies = bundle.folder.empty() ? "." : bundle.folder.string();
    return read_again(terms, bundle.file(name), in_folder);
  };
  static_cast<CertificateFile&>(bundle) = from_json(terms, *load_source(path), [&](const SourceHead& head) {
    if (head.recursion && !options.reading.recursion)
      throw Error(Fault::Input, {}, path + " is about recursive definitions, which only surd check reads");
    bundle.reading.recursion = head.recursion;
    bundle.reading.opaque = head.opaque;
    bundle.reading.as_format_1 = head.format == 1;
    bundle.reading.as_format_2 = head.format == 2;
    if (original) original = named_as_copy(original, fs::path(head.name).filename().string());
    if (!head.library.empty())
      return read_again(terms, library_file(head.library, head.name, bundle.reading), bundle.reading);
    return original ? read_again(terms, original, bundle.reading) : read_copy(head.name);
  });
  if (original) {
    // The outputs import the library's file or the copy, so that has to say the same as the original.
    const Certificate& certificate = bundle.certificate;
    Theory other = certificate.source.library.empty() ? read_copy(certificate.source.name_of(original))
                                                      : read_again(terms, original, bundle.reading);
    const std::vector<Fingerprint> expected = fingerprints(certificate.source);
    if (certificate.format < kCertificateFormat) forget_newly_read(other, expected);
    require_fingerprints(other, expected);
  }
  return bundle;
}

}  // namespace surd
