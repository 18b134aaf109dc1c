#pragma once

#include "experiment/experiment.h"

#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace canopy {

/// Says what an experiment's file would run, and asks where its maps and its results are.
class ExperimentDialog : public QDialog {
    Q_OBJECT

public:
    ExperimentDialog(QWidget* parent, QString file);

    /// These are for after it has been accepted.
    const Experiment& experiment() const { return m_experiment; }
    QString resultsFolder() const { return m_results->text(); }
    bool runsMissing() const { return m_runsMissing; }

private:
    QLineEdit* addFolder(QFormLayout* form, const char* id, const QString& label, const QString& folder);
    void read();

    QString m_file;
    Experiment m_experiment;
    bool m_runsMissing = true;
    QLabel* m_summary;
    QLineEdit* m_maps;
    QLineEdit* m_results;
    QPushButton* m_run;
    QPushButton* m_show;
};

} // namespace canopy
