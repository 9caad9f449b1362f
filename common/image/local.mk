common_libcommon_a_SOURCES += \
	common/image/expression.h \
	common/image/image.h \
	common/image/object.h \
	common/image/sources.h
