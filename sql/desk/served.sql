select url from served
