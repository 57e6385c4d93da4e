#include <iostream>
#include <surd/surd.hpp>

int main() {
  namespace api = surd::api;
  try {
    const api::File source{"reach.letf", "sqrt (x * x + y * y) / speed <= time"};
    const api::Output output = api::transform(source, {.to = {"letf", "smt2"}});
    const api::File exact{"reach_elim.letf", output.text("reach_elim.letf")};
    std::cout << exact.text << "\nsurd " << api::version() << " wrote " << output.files.size() << " files.\n";
    // The arguments are speed, time, x and y.
    for (const char* time : {"2.5", "2.4999999999999999999"})
      std::cout << "In " << time << ": " << api::evaluate(exact, "main", {"2", time, "3", "4"}) << '\n';
    return 0;
  } catch (const api::Failure& failure) {
    std::cerr << failure.what();
    return failure.exit_code();
  }
}
