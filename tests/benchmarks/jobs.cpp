#include "jobs.hpp"

#include <iostream>

#include <nlohmann/json.hpp>

#include "job/output.hpp"
#include "process.hpp"

namespace bench {

void serve_jobs(std::istream& orders, std::ostream& answers) {
  using namespace shapespline;
  const std::map<std::string, Command> commands{
      {"revolve", Command::revolve}, {"loft", Command::loft}, {"sweep", Command::sweep}};
  for (std::string line; std::getline(orders, line);) {
    const nlohmann::json order = nlohmann::json::parse(line);
    Options options(commands.at(order.at("command")));
    for (const auto& option : order.at("options").items()) options.set(option.key(), option.value());
    job::Result result;
    job::Written written;
    const double seconds = best_seconds(1, [&] {
      const Request request = parse(options);
      const job::Input input = job::read_input(request, {.files = {order.at("input").get<std::string>()}}, nullptr);
      result = job::run(request, input);
      written = job::write(request, input, result, order.at("output").get<std::string>());
    });
    const nlohmann::json answer{
        {"seconds", seconds}, {"volume", result.body->volume()}, {"deflection", written.mesh.deflection.value_or(0)}};
    answers << answer << '\n' << std::flush;
  }
}

}  // namespace bench
