#pragma once

#include "experiment/experiment.h"
#include "ui/document/document.h"

#include <QTemporaryDir>

namespace canopy {

/// What the user has set up to be compared.
struct ComparisonChoice {
    std::vector<std::string> methods; ///< As entries of an experiment's file.
    Options options{};                ///< For all else.
    int seeds = 1;
};

/// Where an experiment's runs are kept unless the user says otherwise.
QString usualResultsFolder(const QString& experimentFile);

/// A comparison that was set up in the window: an experiment on one state of a map, in a temporary folder.
/// Its functions throw `InputError` or `WriteError`.
class ComparisonDraft {
public:
    ComparisonDraft(const Map& map, Revision revision, QString mapName);

    Revision revision() const { return m_revision; }
    void choose(ComparisonChoice choice) { m_choice = std::move(choice); }
    /// It takes a copy. Routes from a file of the same name are replaced.
    void addRoutes(const QString& path);
    /// Writes its file, and reads that.
    Experiment experiment() const;
    /// Copies all its files into a folder, which is made if need be. Returns the experiment's file there.
    QString copyTo(const QString& folder) const;

private:
    QTemporaryDir m_folder;
    Revision m_revision;
    QString m_mapName;
    ComparisonChoice m_choice;
    QStringList m_routes;
};

} // namespace canopy
