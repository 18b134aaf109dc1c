#include "planner/io/text/yaml.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/eventhandler.h>

#include <sstream>

namespace canopy {
namespace {

/// Refuses documents whose aliases would multiply out. An alias of a plain value is harmless, and allowed.
class AliasGuard : public YAML::EventHandler {
public:
    void OnDocumentStart(const YAML::Mark&) override {}
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark&, YAML::anchor_t) override {}
    void OnScalar(const YAML::Mark&, const std::string&, YAML::anchor_t, const std::string&) override {}
    void OnSequenceStart(const YAML::Mark&, const std::string&, YAML::anchor_t,
                         YAML::EmitterStyle::value) override
    {
    }
    void OnSequenceEnd() override {}
    void OnMapStart(const YAML::Mark&, const std::string&, YAML::anchor_t, YAML::EmitterStyle::value) override
    {
    }
    void OnMapEnd() override {}

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t) override
    {
        if (++m_aliases > kMostAliases)
            throw InputError(
                fmt::format("line {}: too many YAML aliases: the limit is {}", mark.line + 1, kMostAliases));
    }

private:
    static constexpr int kMostAliases = 16;
    int m_aliases = 0;
};

} // namespace

YAML::Node loadYaml(const std::string& text)
{
    try {
        std::istringstream stream(text);
        AliasGuard guard;
        YAML::Parser(stream).HandleNextDocument(guard);
        return YAML::Load(text);
    } catch (const YAML::DeepRecursion& error) {
        throw InputError(fmt::format("line {}: the file is nested too deeply", error.mark.line + 1));
    } catch (const YAML::Exception& error) {
        throw InputError(fmt::format("line {}: not valid YAML: {}", error.mark.line + 1, excerpt(error.msg)));
    }
}

void failAt(const YAML::Node& node, const std::string& cause)
{
    throw InputError(node.IsDefined() && !node.Mark().is_null()
                         ? fmt::format("line {}: {}", node.Mark().line + 1, cause)
                         : cause);
}

} // namespace canopy
