#include "experiment/experiment.h"

namespace canopy {

Settings Experiment::settingsOf(const ExperimentRun& run) const
{
    Settings settings;
    for (const auto& [key, text] : run.settings) {
        const Setting& setting = settingFor(Loading | Solving, key);
        const QString value = QString::fromStdString(text);
        const bool isWord = QString(setting.form).split('|').contains(value, Qt::CaseInsensitive);
        const bool isFile =
            !isWord && (QString(setting.form).contains("FILE") || QString(setting.form).contains("PLAN"));
        settings.set(setting, isFile ? folder().filePath(value).toStdString() : text);
    }
    settings.solving.seed = run.seed;
    return settings;
}

std::vector<QStringList> Experiment::commands() const
{
    std::vector<QStringList> all;
    for (const ExperimentRun& run : runs)
        if (!run.command.isEmpty() && std::ranges::count(all, run.command) == 0)
            all.push_back(run.command);
    return all;
}

} // namespace canopy
