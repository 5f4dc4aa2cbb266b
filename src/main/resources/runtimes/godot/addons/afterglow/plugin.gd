@tool
extends EditorPlugin
## Adds Project > Tools > Import Afterglow Package.

const Data := preload("afterglow_data.gd")
const MENU_ITEM := "Import Afterglow Package..."

var _dialog: EditorFileDialog


func _enter_tree() -> void:
	_dialog = EditorFileDialog.new()
	_dialog.access = EditorFileDialog.ACCESS_FILESYSTEM
	_dialog.file_mode = EditorFileDialog.FILE_MODE_OPEN_FILE
	_dialog.add_filter("*.json", "The package's manifest")
	_dialog.file_selected.connect(_import)
	add_child(_dialog)
	add_tool_menu_item(MENU_ITEM, _dialog.popup_file_dialog)


func _exit_tree() -> void:
	remove_tool_menu_item(MENU_ITEM)
	_dialog.queue_free()


func _import(manifest_file: String) -> void:
	var data := Data.new()
	var problem := data.read(manifest_file.get_base_dir())
	var path := "res://%s.res" % manifest_file.get_base_dir().get_file().validate_filename()
	if problem.is_empty() and ResourceLoader.exists(path) and not load(path) is Data:
		problem = "%s is another resource. Rename it or the package's folder." % path
	if problem.is_empty() and ResourceSaver.save(data, path) != OK:
		problem = "Cannot write %s." % path
	if problem.is_empty():
		data.take_over_path(path)
		EditorInterface.get_resource_filesystem().update_file(path)
	else:
		OS.alert(problem, "Cannot import the package")
