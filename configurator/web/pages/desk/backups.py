"""Backup: making one, and putting one back."""

import datetime

from flask import Blueprint, redirect, request, send_file, url_for
from werkzeug.wrappers import Response

from configurator.errors import ConfiguratorError
from configurator.sales.backups import backup_folder, kept_backup, kept_backups
from configurator.web import uploads
from configurator.web.desk import desk
from configurator.web.responses import page, status_of, type_of

routes = Blueprint("backups", __name__, url_prefix="/backup")


@routes.get("")
def show(status: int = 200, error: str = "") -> Response:
    kept = [(path.name, path.stat()) for path in kept_backups()]
    rows = [(name, datetime.datetime.fromtimestamp(facts.st_mtime), facts.st_size) for name, facts in kept]
    return page("desk/backups.html", status, error=error, kept=rows, folder=backup_folder())


@routes.post("")
def make() -> Response:
    desk().backup()
    return redirect(url_for(".show"), 303)


@routes.get("/kept/<name>")
def download(name: str) -> Response:
    return send_file(kept_backup(name).absolute(), type_of(name), as_attachment=True, download_name=name)


@routes.post("/restore")
def restore() -> Response:
    try:
        name = request.args.get("name")
        restored = desk().restore(kept_backup(name) if name else uploads.uploaded_backup())
    except ConfiguratorError as error:
        return show(status_of(error), str(error))
    return redirect(url_for(".show", restored=restored.before.name), 303)
