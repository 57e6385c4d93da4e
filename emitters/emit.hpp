#pragma once

#include "emitters/coq/emit.hpp"
#include "emitters/pvs/emit.hpp"

namespace surd {

inline Emission emit_in(Language language, Terms& terms, const Certificate& certificate) {
  return language == Language::Pvs ? emit_pvs(terms, certificate) : emit_coq(terms, certificate);
}

}  // namespace surd
