#pragma once

#include "host.hpp"
#include "page.hpp"
#include "probe.hpp"

#include <set>

namespace lcdfb::status {

/// The values that some pages use, and the past of those that they graph.
class Values {
public:
    /// A source hides the built-in value of its name.
    Values(Host host, const std::vector<Source>& sources);

    /// Forgets the past, and from now on keeps up what these pages need.
    void start(const std::vector<Page>& pages, Deadline now);
    /// Kills the commands that are running.
    void stop();

    /// Takes the next sample of the built-in values.
    void tick(Deadline now);
    /// Starts and collects the user's commands. Returns when to call it again, if SIGCHLD does not
    /// come first.
    std::optional<Deadline> run_probes(Deadline now);

    /// Leaves out each row that needs a value which the board lacks.
    std::vector<Line> fill(const Page& page, Deadline now);
    bool has_undervoltage() const { return host_.has_undervoltage(); }

private:
    using History = std::vector<std::optional<double>>;

    std::optional<Reading> find(const std::string& name, Deadline now);
    std::optional<Reading> expand(const Pattern& pattern, Deadline now);
    void record(const std::string& name, Deadline now);

    Host host_;
    std::map<std::string, Probe> probes_;
    std::set<std::string> used_;
    std::map<std::string, History> histories_;
};

} // namespace lcdfb::status
