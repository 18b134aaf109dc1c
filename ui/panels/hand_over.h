#pragma once

#include "ui/panels/export_form.h"

#include <QListWidget>
#include <QPushButton>

namespace canopy {

/// The last step of the work: the settings of an export, the files that it would write, and what must be set
/// on the autopilot.
class HandOverStep : public QWidget {
    Q_OBJECT

public:
    explicit HandOverStep(Workspace& workspace);

    ExportForm& form() const { return *m_form; }

signals:
    void exportRequested();

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Preview {
        std::shared_ptr<const PlanFigure> figure; ///< Keeps the plan alive for the files.
        Export prepared;
        QString parameters;
    };

    void prepare();
    void showPreview(std::shared_ptr<const Preview> preview, const QString& remark = {});
    /// Asks where the missions stopped. Their items are counted as this export has them.
    void goOnFromItems();
    void showFile(int index);

    Workspace& m_workspace;
    ExportForm* m_form;
    QPushButton* m_export;
    QLabel* m_remark;
    QListWidget* m_files;
    QLabel* m_autopilot;
    QPushButton* m_goOn;
    std::shared_ptr<const Preview> m_preview;
    BackgroundTask m_preparer;
};

} // namespace canopy
