from configurator.cli.main import run

run()
