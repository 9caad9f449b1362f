include common/rom/local.mk
